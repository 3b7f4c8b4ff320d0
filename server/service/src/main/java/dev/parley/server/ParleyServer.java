package dev.parley.server;

import dev.parley.server.internal.ops.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;

/** A running Parley server. Thread-safe. */
public final class ParleyServer implements AutoCloseable {
  private final Endpoint endpoint;
  private final Duration grace;

  private ParleyServer(Endpoint endpoint, Duration grace) {
    this.endpoint = endpoint;
    this.grace = grace;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The port that the server listens on. */
  public int port() {
    return endpoint.port();
  }

  /** The port of the metrics, if they are served. */
  public OptionalInt metricsPort() {
    return endpoint.metricsPort();
  }

  /**
   * Drains the server: it turns NOT_SERVING, refuses new calls, tells each stream, and cuts off the
   * calls that outlast the grace period. Returns when it has stopped.
   */
  @Override
  public void close() {
    endpoint.drain(grace);
  }

  void awaitTermination() throws InterruptedException {
    endpoint.awaitTermination();
  }

  /**
   * The settings of a server. Not thread-safe. A bad one gets an {@link IllegalArgumentException}
   * whose message begins with the name of its flag.
   */
  public static final class Builder {
    private static final Duration LONGEST = Duration.ofDays(1);

    private final Settings settings = new Settings();

    private Builder() {}

    /** The name or address to listen on. Default: 127.0.0.1. */
    public Builder host(String host) {
      settings.host = requireHost("host", host);
      return this;
    }

    /** The port to listen on, or 0 for any free one. Default: 50051. */
    public Builder port(int port) {
      settings.port = (int) require("port", port, 0, 65535);
      return this;
    }

    /**
     * Serves Prometheus metrics, with no authentication; port 0 picks a free one. Default: none.
     */
    public Builder metrics(String host, int port) {
      settings.metricsHost = requireHost("metrics-host", host);
      settings.metricsPort = (int) require("metrics-port", port, 0, 65535);
      return this;
    }

    /** Serves TLS, from a PEM certificate chain and its PKCS#8 key. Default: plaintext. */
    public Builder tls(Path certificate, Path key) {
      settings.certificate = certificate;
      settings.key = key;
      return this;
    }

    /**
     * Requires a client certificate that was issued by one in this PEM file. Needs {@link #tls}.
     */
    public Builder tlsClientCa(Path certificates) {
      settings.clientCa = certificates;
      return this;
    }

    /** Requires a bearer token from this file, whose lines are IDENTITY:TOKEN. */
    public Builder tokenFile(Path tokens) {
      settings.tokens = Tokens.read(tokens);
      return this;
    }

    /** Lets the server listen beyond loopback with neither tokens nor client certificates. */
    public Builder allowUnauthenticated(boolean allow) {
      settings.allowUnauthenticated = allow;
      return this;
    }

    /** The budget of an update that gives none. Default: 1 second. */
    public Builder defaultBudget(Duration budget) {
      if (budget.isZero()) {
        throw new IllegalArgumentException("default-budget: expected a positive time, got 0");
      }
      settings.defaultBudget = require("default-budget", budget);
      return this;
    }

    /** How long a session outlives its stream. Default: 30 seconds. */
    public Builder linger(Duration linger) {
      settings.linger = require("linger", linger);
      return this;
    }

    /** How long calls may go on after {@link ParleyServer#close}. Default: 5 seconds. */
    public Builder grace(Duration grace) {
      settings.grace = require("grace", grace);
      return this;
    }

    /**
     * The least time for which {@link #start} exercises the code. It goes on until the JVM has
     * compiled that, for up to five times as long, or twelve on a busy machine. Default: not at
     * all.
     */
    public Builder warmUp(Duration duration) {
      settings.warmUp = require("warm-up", duration);
      return this;
    }

    /** The most sessions to hold. Default: 4096. */
    public Builder maxSessions(int count) {
      settings.maxSessions = (int) require("max-sessions", count, 1, 1_000_000);
      return this;
    }

    /** The memory for all sessions and requests, in MiB. Default: half of the heap. */
    public Builder memoryBudget(long mebibytes) {
      settings.memoryBytes =
          require("memory-budget", mebibytes, 1, Runtime.getRuntime().maxMemory() >> 20) << 20;
      return this;
    }

    /** How many small solves run at once. Default: the number of processors. */
    public Builder threads(int count) {
      settings.threads = (int) require("threads", count, 1, 1024);
      return this;
    }

    /**
     * Returns once the server is ready.
     *
     * @throws IOException if a host is unknown, or a port cannot be bound
     */
    public ParleyServer start() throws IOException {
      return new ParleyServer(Endpoint.start(settings), settings.grace);
    }

    private static String requireHost(String setting, String host) {
      if (!host.matches("[\\w.:%\\[\\]-]{1,255}")) {
        throw new IllegalArgumentException(setting + ": expected a name or an address");
      }
      return host;
    }

    private static long require(String setting, long value, long least, long most) {
      if (value < least || value > most) {
        throw new IllegalArgumentException(
            "%s: expected %s to %s, got %s".formatted(setting, least, most, value));
      }
      return value;
    }

    private static Duration require(String setting, Duration time) {
      if (time.isNegative() || time.compareTo(LONGEST) > 0) {
        throw new IllegalArgumentException(
            setting + ": expected 0 to " + LONGEST.toSeconds() + " seconds");
      }
      return time;
    }
  }
}

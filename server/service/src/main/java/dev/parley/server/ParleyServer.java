package dev.parley.server;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running Parley server. Thread-safe. */
public final class ParleyServer implements AutoCloseable {
  static final String DEFAULT_HOST = "127.0.0.1";
  static final int DEFAULT_PORT = 50051;
  static final int GRACE_SECONDS = 5;

  private static final int SHORTEST_CLIENT_PING_SECONDS = 5;
  private static final int KEEPALIVE_SECONDS = 30;
  private static final Logger LOG = LoggerFactory.getLogger(ParleyServer.class);

  private final Server server;
  private final ExecutorService solvers;
  private final int port;

  private ParleyServer(Server server, ExecutorService solvers) {
    this.server = server;
    this.solvers = solvers;
    port = server.getPort();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The port that the server listens on. */
  public int port() {
    return port;
  }

  /** Refuses new calls, gives those under way five seconds to end, and then cuts them off. */
  @Override
  public void close() {
    try {
      if (!server.shutdown().awaitTermination(GRACE_SECONDS, SECONDS)) {
        server.shutdownNow().awaitTermination(GRACE_SECONDS, SECONDS);
      }
    } catch (InterruptedException e) {
      server.shutdownNow();
      Thread.currentThread().interrupt();
    } finally {
      solvers.shutdownNow();
    }
  }

  void awaitTermination() throws InterruptedException {
    server.awaitTermination();
  }

  private static ExecutorService solverThreads() {
    AtomicInteger count = new AtomicInteger();
    ThreadFactory named =
        task -> {
          Thread thread = new Thread(task, "parley-solver-" + count.incrementAndGet());
          thread.setDaemon(true);
          return thread;
        };
    // At least two, so that one long solve does not stop every other session.
    int threads = Math.max(2, Runtime.getRuntime().availableProcessors());
    // Work is discarded only after close(), when its call has been cut off already.
    var discard = new ThreadPoolExecutor.DiscardPolicy();
    return new ThreadPoolExecutor(
        threads, threads, 0, SECONDS, new LinkedBlockingQueue<>(), named, discard);
  }

  /** The options of a server. Not thread-safe. */
  public static final class Builder {
    private String host = DEFAULT_HOST;
    private int port = DEFAULT_PORT;

    private Builder() {}

    /** The name or address to listen on. Default: 127.0.0.1. */
    public Builder host(String host) {
      if (host.isBlank()) {
        throw new IllegalArgumentException("host: expected a name or an address, got none");
      }
      this.host = host;
      return this;
    }

    /** The port to listen on, or 0 for any free one. Default: 50051. */
    public Builder port(int port) {
      if (port < 0 || port > 65535) {
        throw new IllegalArgumentException("port: expected 0 to 65535, got " + port);
      }
      this.port = port;
      return this;
    }

    /**
     * Returns once the server takes calls.
     *
     * @throws IOException if the host is unknown, or the port cannot be bound
     */
    public ParleyServer start() throws IOException {
      InetSocketAddress address = new InetSocketAddress(InetAddress.getByName(host), port);
      // The pool starts no thread before its first task, so a failed bind leaks nothing.
      ExecutorService solvers = solverThreads();
      Server server =
          NettyServerBuilder.forAddress(address, InsecureServerCredentials.create())
              .addService(new PlannerService(solvers))
              // Handlers only decode and enqueue, which costs less than a hop to another thread.
              .directExecutor()
              .permitKeepAliveTime(SHORTEST_CLIENT_PING_SECONDS, SECONDS)
              .permitKeepAliveWithoutCalls(true)
              .keepAliveTime(KEEPALIVE_SECONDS, SECONDS)
              .build()
              .start();
      if (!address.getAddress().isLoopbackAddress()) {
        LOG.warn("Listening beyond loopback, without encryption or authentication");
      }
      return new ParleyServer(server, solvers);
    }
  }
}

package dev.parley.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.SolveRequest;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;

/** A connection to a Parley server. Thread-safe: one client serves any number of sessions. */
public final class ParleyClient implements AutoCloseable {
  private static final int CONNECT_MILLIS = 5_000;
  private static final int KEEPALIVE_SECONDS = 10;
  private static final int CLOSE_SECONDS = 2;

  private final ManagedChannel channel;
  private final long timeoutNanos;

  private ParleyClient(Builder from) {
    timeoutNanos = NANOSECONDS.convert(from.timeout);
    channel =
        NettyChannelBuilder.forAddress(from.host, from.port, InsecureChannelCredentials.create())
            .withOption(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
            .keepAliveTime(KEEPALIVE_SECONDS, SECONDS)
            .keepAliveTimeout(KEEPALIVE_SECONDS, SECONDS)
            .build();
  }

  /**
   * A client with the default options. The connection is made by its first call.
   *
   * @param address {@code host:port}, with an IPv6 host in brackets
   * @throws IllegalArgumentException if the address has another form
   */
  public static ParleyClient connect(String address) {
    return builder(address).connect();
  }

  /** As {@link #connect}, with options. */
  public static Builder builder(String address) {
    return new Builder(address);
  }

  /**
   * Solves a game once, from cold. Check the plan's status.
   *
   * @throws StatusRuntimeException INVALID_ARGUMENT for a bad game, UNAVAILABLE if the server
   *     cannot be reached, DEADLINE_EXCEEDED after the timeout
   */
  public Plan solve(Game game) {
    return PlannerServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(timeoutNanos, NANOSECONDS)
        .solve(SolveRequest.newBuilder().setGame(game).build())
        .getPlan();
  }

  /**
   * Opens a session, and waits until the server has accepted the game.
   *
   * @throws StatusRuntimeException as {@link #solve} does
   */
  public Session open(Game game) {
    return new Session(ReplanStream.open(channel, game, timeoutNanos));
  }

  /** Ends the connection. Calls under way and open sessions fail with UNAVAILABLE. */
  @Override
  public void close() {
    try {
      channel.shutdownNow().awaitTermination(CLOSE_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The options of a client. Not thread-safe. */
  public static final class Builder {
    private final String host;
    private final int port;
    private Duration timeout = Duration.ofSeconds(60);

    private Builder(String address) {
      int colon = address.lastIndexOf(':');
      String digits = address.substring(colon + 1);
      host = address.substring(0, Math.max(colon, 0));
      port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
      if (port < 1 || port > 65535 || !isHost(host)) {
        throw new IllegalArgumentException(
            "address: expected HOST:PORT, such as 127.0.0.1:50051 or [::1]:50051");
      }
    }

    private static boolean isHost(String host) {
      try {
        return host.equals(new URI("//" + host).getHost());
      } catch (URISyntaxException e) {
        return false;
      }
    }

    /**
     * The longest wait for any one answer. Default: 60 seconds. A session that waits longer ends,
     * with DEADLINE_EXCEEDED.
     */
    public Builder timeout(Duration timeout) {
      if (timeout.isNegative() || timeout.isZero()) {
        throw new IllegalArgumentException("timeout: expected a positive time, got " + timeout);
      }
      this.timeout = timeout;
      return this;
    }

    /** The connection is made by the client's first call. */
    public ParleyClient connect() {
      return new ParleyClient(this);
    }
  }
}

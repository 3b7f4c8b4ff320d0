package dev.parley.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.v1.ExploreContinuumRequest;
import dev.parley.v1.ExploreContinuumResponse;
import dev.parley.v1.FindEquilibriaRequest;
import dev.parley.v1.FindEquilibriaResponse;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.SolveRequest;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A connection to a Parley server. Thread-safe: one client serves any number of sessions. */
public final class ParleyClient implements AutoCloseable {
  private static final int CONNECT_MILLIS = 5_000;
  private static final int KEEPALIVE_SECONDS = 10;
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final Transport transport;

  private ParleyClient(Builder from) {
    NettyChannelBuilder channel =
        NettyChannelBuilder.forAddress(
                from.host,
                from.port,
                from.tls == null ? InsecureChannelCredentials.create() : from.tls.build())
            .withOption(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
            .keepAliveTime(KEEPALIVE_SECONDS, SECONDS)
            .keepAliveTimeout(KEEPALIVE_SECONDS, SECONDS);

    if (from.executor != null) {
      channel.executor(from.executor);
    }
    if (from.token != null) {
      Metadata headers = new Metadata();
      headers.put(AUTHORIZATION, "Bearer " + from.token);
      channel.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    transport = new Transport(channel.build(), from.timeout, from.reconnectFor);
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
   *     cannot be reached, DEADLINE_EXCEEDED if not even a TIME_LIMIT plan comes within the timeout
   */
  public Plan solve(Game game) {
    return solve(game, PlanFilter.getDefaultInstance());
  }

  /** As {@link #solve(Game)}, for a part of the plan, or with its multipliers. */
  public Plan solve(Game game, PlanFilter filter) {
    return stub()
        .solve(SolveRequest.newBuilder().setGame(game).setPlanFilter(filter).build())
        .getPlan();
  }

  /**
   * Finds a game's distinct equilibria.
   *
   * @throws StatusRuntimeException as {@link #solve} does
   */
  public FindEquilibriaResponse findEquilibria(FindEquilibriaRequest request) {
    return stub().findEquilibria(request);
  }

  /**
   * Samples the generalised equilibria round the one that {@link #solve} finds.
   *
   * @throws StatusRuntimeException as {@link #solve} does
   */
  public ExploreContinuumResponse exploreContinuum(ExploreContinuumRequest request) {
    return stub().exploreContinuum(request);
  }

  private PlannerServiceGrpc.PlannerServiceBlockingStub stub() {
    return PlannerServiceGrpc.newBlockingStub(transport.channel)
        .withDeadlineAfter(transport.timeoutNanos, NANOSECONDS);
  }

  /**
   * Opens a session, and waits until the server has accepted the game.
   *
   * @throws StatusRuntimeException as {@link #solve} does
   */
  public Session open(Game game) {
    return session(game).open();
  }

  /** As {@link #open}, with options. */
  public Session.Builder session(Game game) {
    return new Session.Builder(transport, game);
  }

  /** Ends the connection. Calls under way and open sessions fail with UNAVAILABLE. */
  @Override
  public void close() {
    transport.close();
  }

  /** The options of a client. Not thread-safe. */
  public static final class Builder {
    private final String host;
    private final int port;
    private Duration timeout = Duration.ofSeconds(60);
    private Duration reconnectFor = Duration.ofSeconds(60);
    private TlsChannelCredentials.@Nullable Builder tls;
    private @Nullable String token;
    private @Nullable Executor executor;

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

    /**
     * How long a session tries to get a new stream before it ends, with UNAVAILABLE. Zero turns
     * reconnecting off. Default: 60 seconds.
     */
    public Builder reconnectFor(Duration time) {
      if (time.isNegative()) {
        throw new IllegalArgumentException(
            "reconnectFor: expected a time that is not negative, got " + time);
      }
      reconnectFor = time;
      return this;
    }

    /** Uses TLS, and trusts the JVM's certificate authorities. Default: plaintext. */
    public Builder tls() {
      tlsOptions();
      return this;
    }

    /** Uses TLS, and trusts only the certificates in this PEM file. */
    public Builder tls(Path authorities) throws IOException {
      tlsOptions().trustManager(authorities.toFile());
      return this;
    }

    /** Uses TLS, and shows this PEM certificate chain, whose key is in PKCS#8. */
    public Builder certificate(Path chain, Path key) throws IOException {
      tlsOptions().keyManager(chain.toFile(), key.toFile());
      return this;
    }

    private TlsChannelCredentials.Builder tlsOptions() {
      if (tls == null) {
        tls = TlsChannelCredentials.newBuilder();
      }
      return tls;
    }

    /** Sends a bearer token with every call. Without TLS, anyone on the path can read it. */
    public Builder token(String token) {
      if (!token.matches("[\\x21-\\x7e]+")) {
        throw new IllegalArgumentException("token: expected ASCII characters, and no spaces");
      }
      this.token = token;
      return this;
    }

    /**
     * Where answers are delivered. Default: a shared pool. {@code Runnable::run} saves a hand-off
     * between threads, but then an action that blocks stops the whole connection.
     */
    public Builder executor(Executor executor) {
      this.executor = executor;
      return this;
    }

    /**
     * The connection is made by the client's first call.
     *
     * @throws IllegalArgumentException if a TLS file does not hold what it should
     */
    public ParleyClient connect() {
      return new ParleyClient(this);
    }
  }
}

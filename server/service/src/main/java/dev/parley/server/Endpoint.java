package dev.parley.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.parley.server.internal.ops.Authenticator;
import dev.parley.server.internal.ops.Metrics;
import dev.parley.server.internal.ops.ServerWarmUp;
import dev.parley.server.internal.ops.Tokens;
import dev.parley.server.internal.rpc.PlannerService;
import dev.parley.server.internal.schedule.Scheduler;
import dev.parley.server.internal.session.MetricsListener;
import dev.parley.server.internal.session.Sessions;
import dev.parley.v1.PlannerServiceGrpc;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptors;
import io.grpc.StatusException;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a server together, and takes it apart again. */
final class Endpoint {
  private static final Logger LOG = LoggerFactory.getLogger(ParleyServer.class);
  private static final int SHORTEST_CLIENT_PING_SECONDS = 5;
  private static final int KEEPALIVE_SECONDS = 30;
  private static final int LARGEST_REQUEST_BYTES = 16 << 20;
  private static final int FLUSH_MILLIS = 500;

  private final Scheduler scheduler;
  private final Sessions sessions;
  private final PlannerService service;
  private final HealthStatusManager health = new HealthStatusManager();
  private final Server server;
  private int port;
  private @Nullable HTTPServer metricsServer;

  private Endpoint(
      Settings settings,
      InetSocketAddress address,
      ServerCredentials credentials,
      MetricsListener metrics) {
    scheduler = new Scheduler(settings.threads);
    sessions = Sessions.start(settings.sessionLimits(), scheduler, metrics);
    service = new PlannerService(sessions, scheduler, metrics, settings.maxCalls());
    Authenticator authenticator = new Authenticator(settings.tokens, metrics);
    report(ServingStatus.NOT_SERVING);
    server =
        NettyServerBuilder.forAddress(address, credentials)
            .addService(ServerInterceptors.intercept(service.definition(), authenticator))
            .addService(
                ServerInterceptors.intercept(ProtoReflectionServiceV1.newInstance(), authenticator))
            .addService(ServerInterceptors.intercept(olderReflection(), authenticator))
            // Probes and balancers have no tokens.
            .addService(health.getHealthService())
            // Handlers only decode and enqueue, which costs less than a hop to another thread.
            .directExecutor()
            .maxInboundMessageSize(LARGEST_REQUEST_BYTES)
            .permitKeepAliveTime(SHORTEST_CLIENT_PING_SECONDS, SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .keepAliveTime(KEEPALIVE_SECONDS, SECONDS)
            .build();
  }

  @SuppressWarnings("deprecation") // Many tools still speak only v1alpha.
  private static io.grpc.BindableService olderReflection() {
    return io.grpc.protobuf.services.ProtoReflectionService.newInstance();
  }

  static Endpoint start(Settings settings) throws IOException {
    InetSocketAddress address = resolve(settings.host, settings.port);
    InetSocketAddress metricsAddress =
        settings.metricsHost == null ? null : resolve(settings.metricsHost, settings.metricsPort);
    Metrics metrics = metricsAddress == null ? null : new Metrics();
    Endpoint endpoint =
        new Endpoint(
            settings,
            address,
            settings.credentials(address.getAddress()),
            metrics == null ? MetricsListener.NONE : metrics);
    InetSocketAddress binding = address;
    try {
      endpoint.port = endpoint.server.start().getPort();
      if (metrics != null && metricsAddress != null) {
        binding = metricsAddress;
        endpoint.metricsServer =
            metrics.serve(metricsAddress, endpoint.sessions, endpoint.service.calls);
      }
    } catch (IOException e) {
      endpoint.stop();
      throw cannotListen(
          binding.getHostString(),
          binding.getPort(),
          Objects.requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
    if (!address.getAddress().isLoopbackAddress() && settings.certificate == null) {
      LOG.warn("Listening beyond loopback without TLS: anyone on the path can read the traffic");
    }
    if (!settings.warmUp.isZero()) {
      warmUp(settings.warmUp);
    }
    endpoint.report(ServingStatus.SERVING);
    return endpoint;
  }

  private static InetSocketAddress resolve(String host, int port) throws IOException {
    try {
      return new InetSocketAddress(InetAddress.getByName(host), port);
    } catch (UnknownHostException e) {
      throw cannotListen(host, port, "unknown host", e);
    }
  }

  private static IOException cannotListen(
      String host, int port, @Nullable String reason, IOException cause) {
    return new IOException("cannot listen on " + address(host, port) + ": " + reason, cause);
  }

  static String address(String host, int port) {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return (bareIpv6 ? "[" + host + "]" : host) + ":" + port;
  }

  /** On a server of its own, which leaves no trace in this one's sessions and metrics. */
  private static void warmUp(Duration duration) {
    String token = UUID.randomUUID().toString();
    Settings settings = new Settings();
    settings.port = 0;
    settings.linger = Duration.ZERO;
    settings.tokens = Tokens.of("warm-up", token);
    try {
      Endpoint practice = start(settings);
      try {
        int plans = ServerWarmUp.run(resolve(settings.host, practice.port), token, duration);
        LOG.info("Warmed up on {} plans", plans);
      } finally {
        practice.stop();
      }
    } catch (IOException | StatusException e) {
      LOG.warn("Could not warm up, so the first plans will be slow", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void report(ServingStatus status) {
    health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
    health.setStatus(PlannerServiceGrpc.SERVICE_NAME, status);
  }

  int port() {
    return port;
  }

  OptionalInt metricsPort() {
    return metricsServer == null ? OptionalInt.empty() : OptionalInt.of(metricsServer.getPort());
  }

  /** The port stays open meanwhile, so that health checks hear NOT_SERVING. */
  synchronized void drain(Duration grace) {
    if (server.isShutdown()) {
      return;
    }
    health.enterTerminalState();
    if (service.calls.count() > 0) {
      LOG.info("Draining {} calls, for up to {} s", service.calls.count(), grace.toMillis() / 1e3);
    }
    try {
      service.calls.drain(grace);
      server.shutdown().awaitTermination(FLUSH_MILLIS, MILLISECONDS);
      server.shutdownNow().awaitTermination(FLUSH_MILLIS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stop();
    }
  }

  private void stop() {
    server.shutdownNow();
    scheduler.close();
    if (metricsServer != null) {
      metricsServer.close();
    }
  }

  void awaitTermination() throws InterruptedException {
    server.awaitTermination();
  }
}

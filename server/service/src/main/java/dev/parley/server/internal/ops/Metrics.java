package dev.parley.server.internal.ops;

import dev.parley.server.internal.rpc.OpenCalls;
import dev.parley.server.internal.session.MetricsListener;
import dev.parley.server.internal.session.Sessions;
import dev.parley.v1.SolveStatus;
import io.grpc.Status;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.exporter.httpserver.HTTPServer;
import io.prometheus.metrics.instrumentation.jvm.JvmMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.LongSupplier;

/** Prometheus metrics. No label comes from a client's text. */
public final class Metrics implements MetricsListener {
  private static final double[] SECONDS_BOUNDS = {
    5e-5, 1e-4, 2.5e-4, 5e-4, 1e-3, 2.5e-3, 5e-3, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 10
  };

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter plans = counter("parley_plans", "Plans sent.", "status");
  private final Counter missed =
      counter("parley_missed_deadlines", "Plans sent after their deadline.");
  private final Counter superseded =
      counter("parley_superseded_updates", "Updates answered by a later one's plan.");
  private final Counter rejected = counter("parley_rejected_updates", "Bad updates.");
  private final Counter opened =
      counter("parley_opened_streams", "Streams that opened a session.", "resumed");
  private final Counter failed =
      counter("parley_failed_calls", "Calls that the server ended with an error.", "code");
  private final Histogram queue =
      histogram(
          "parley_queue_seconds",
          "Time from arrival to answer, outside the solver.",
          SECONDS_BOUNDS);
  private final Histogram solve =
      histogram("parley_solve_seconds", "Time in the solver.", SECONDS_BOUNDS);
  private final Histogram steps =
      histogram(
          "parley_newton_steps",
          "Newton steps for a plan.",
          0,
          1,
          2,
          3,
          5,
          10,
          20,
          50,
          100,
          250,
          1000);

  /** Serves {@code /metrics} until the result is closed. */
  public HTTPServer serve(InetSocketAddress address, Sessions sessions, OpenCalls calls)
      throws IOException {
    gauge("parley_sessions", "Sessions held, with or without a stream.", sessions::count);
    gauge("parley_calls", "Calls under way.", calls::count);
    gauge(
        "parley_reserved_bytes", "The part of the memory budget in use.", sessions.memory()::used);
    for (SolveStatus status : SolveStatus.values()) {
      if (status != SolveStatus.UNRECOGNIZED && status != SolveStatus.SOLVE_STATUS_UNSPECIFIED) {
        plans.initLabelValues(label(status));
      }
    }
    JvmMetrics.builder().register(registry);
    return HTTPServer.builder()
        .inetAddress(address.getAddress())
        .port(address.getPort())
        .registry(registry)
        .buildAndStart();
  }

  @Override
  public void planned(dev.parley.v1.Plan plan, boolean late) {
    plans.labelValues(label(plan.getStatus())).inc();
    queue.observe(plan.getStats().getQueueSeconds());
    solve.observe(plan.getStats().getSolveSeconds());
    steps.observe(plan.getStats().getNewtonSteps());
    superseded.inc(plan.getSuperseded());
    missed.inc(late ? 1 : 0);
  }

  @Override
  public void rejected() {
    rejected.inc();
  }

  @Override
  public void opened(boolean resumed) {
    opened.labelValues(String.valueOf(resumed)).inc();
  }

  @Override
  public void failed(Status.Code code) {
    failed.labelValues(code.name()).inc();
  }

  private static String label(SolveStatus status) {
    return status.name().substring("SOLVE_STATUS_".length());
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private Histogram histogram(String name, String help, double... bounds) {
    return Histogram.builder()
        .name(name)
        .help(help)
        .classicOnly()
        .classicUpperBounds(bounds)
        .withoutExemplars()
        .register(registry);
  }

  private void gauge(String name, String help, LongSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(callback -> callback.call((double) value.getAsLong()))
        .register(registry);
  }
}

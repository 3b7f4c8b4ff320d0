package dev.parley.server.internal.rpc;

import dev.parley.server.internal.session.MetricsListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;

/** The sending side of a call, made thread-safe. After its end, every call is ignored. */
final class Outlet<T> {
  private final ServerCall<byte[], T> call;
  private final MetricsListener metrics;
  private boolean begun;
  private boolean ended;

  Outlet(ServerCall<byte[], T> call, MetricsListener metrics) {
    this.call = call;
    this.metrics = metrics;
  }

  synchronized void send(T message) {
    if (!ended) {
      if (!begun) {
        begun = true;
        call.sendHeaders(new Metadata());
      }
      call.sendMessage(message);
    }
  }

  synchronized boolean isReady() {
    return !ended && call.isReady();
  }

  synchronized void end(Status status) {
    if (!ended) {
      ended = true;
      if (!status.isOk() && status.getCode() != Status.Code.CANCELLED) {
        metrics.failed(status.getCode());
      }
      call.close(status, new Metadata());
    }
  }

  /**
   * Asks for the next request. It may be delivered at once, so hold no lock that its handler takes.
   */
  void readOne() {
    call.request(1);
  }
}

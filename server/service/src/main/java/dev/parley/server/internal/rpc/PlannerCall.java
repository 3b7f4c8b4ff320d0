package dev.parley.server.internal.rpc;

import dev.parley.server.internal.session.ResponseStream;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.time.Duration;

/** What all calls share: their place among the open calls, and a thread-safe sending side. */
abstract class PlannerCall<T> extends ServerCall.Listener<byte[]> implements ResponseStream<T> {
  final PlannerService service;

  private final ServerCall<byte[], T> call;
  private final Object sendLock = new Object();
  private boolean headersSent;
  private boolean ended;

  PlannerCall(PlannerService service, ServerCall<byte[], T> call) {
    this.service = service;
    this.call = call;
  }

  /** Begins to read, unless the server is full or stopping. */
  final PlannerCall<T> start() {
    Status admission = service.calls.add(this);
    if (admission.isOk()) {
      readOne();
    } else {
      end(admission);
    }
    return this;
  }

  /** The request may be delivered at once, so hold no lock that its handler takes. */
  final void readOne() {
    call.request(1);
  }

  @Override
  public final void send(T response) {
    synchronized (sendLock) {
      if (!ended) {
        if (!headersSent) {
          headersSent = true;
          call.sendHeaders(new Metadata());
        }
        call.sendMessage(response);
      }
    }
  }

  @Override
  public final boolean isReady() {
    synchronized (sendLock) {
      return !ended && call.isReady();
    }
  }

  @Override
  public final void end(Status status) {
    synchronized (sendLock) {
      if (!ended) {
        ended = true;
        if (!status.isOk() && status.getCode() != Status.Code.CANCELLED) {
          service.metrics.failed(status.getCode());
        }
        call.close(status, new Metadata());
      }
    }
  }

  /** The server will stop after this time. */
  void drain(Duration grace) {}

  /** The call is over, however it ended. */
  abstract void onGone();

  @Override
  public final void onCancel() {
    onComplete();
  }

  @Override
  public final void onComplete() {
    onGone();
    service.calls.remove(this);
  }
}

package dev.parley.server;

import dev.parley.v1.ReplanResponse;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The sending side of a Replan stream, and its flow control. A request is read only for an answer
 * that the transport has taken, so a client that sends and never reads holds at most {@link
 * #WINDOW} requests or answers here, beyond the transport's own fixed buffers.
 *
 * <p>One thread at a time may call {@link #send} and {@link #end}.
 */
final class Outlet {
  static final int WINDOW = 8;

  private final ServerCallStreamObserver<ReplanResponse> responses;
  private final AtomicInteger readsOwed = new AtomicInteger();

  private Outlet(ServerCallStreamObserver<ReplanResponse> responses) {
    this.responses = responses;
  }

  /** Must be called before the RPC's method returns, as gRPC takes no handlers later. */
  static Outlet of(ServerCallStreamObserver<ReplanResponse> responses) {
    Outlet outlet = new Outlet(responses);
    responses.disableAutoRequest();
    responses.setOnReadyHandler(outlet::readMoreIfReady);
    responses.request(WINDOW);
    return outlet;
  }

  void send(ReplanResponse answer) {
    responses.onNext(answer);
    readsOwed.incrementAndGet();
    readMoreIfReady();
  }

  void end(Status status) {
    if (status.isOk()) {
      responses.onCompleted();
    } else {
      responses.onError(status.asRuntimeException());
    }
  }

  private void readMoreIfReady() {
    int reads = responses.isReady() ? readsOwed.getAndSet(0) : 0;
    if (reads > 0) {
      responses.request(reads);
    }
  }
}

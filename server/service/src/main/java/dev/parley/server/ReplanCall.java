package dev.parley.server;

import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.Open;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The receiving side of a Replan stream: it holds the client to the order of messages. Runs on the
 * stream's transport thread, so it never solves or blocks.
 */
final class ReplanCall implements StreamObserver<ReplanRequest> {
  private final Executor solvers;
  private final Outlet outlet;
  private @Nullable Session session;
  private boolean ended;

  private ReplanCall(Executor solvers, Outlet outlet) {
    this.solvers = solvers;
    this.outlet = outlet;
  }

  static ReplanCall start(Executor solvers, ServerCallStreamObserver<ReplanResponse> responses) {
    ReplanCall call = new ReplanCall(solvers, Outlet.of(responses));
    // With a handler set, gRPC drops a send that races with cancellation instead of throwing.
    responses.setOnCancelHandler(call::abandon);
    return call;
  }

  @Override
  public void onNext(ReplanRequest request) {
    if (ended) {
      return;
    }
    switch (request.getRequestCase()) {
      case OPEN -> open(request.getOpen());
      case UPDATE -> update(request.getUpdate());
      case REQUEST_NOT_SET ->
          end(
              Status.INVALID_ARGUMENT.withDescription(
                  "request: expected open or update, got none"));
    }
  }

  @Override
  public void onCompleted() {
    if (!ended) {
      end(Status.OK);
    }
  }

  @Override
  public void onError(Throwable cancellation) {
    abandon();
  }

  private void open(Open open) {
    if (session != null) {
      end(Status.FAILED_PRECONDITION.withDescription("open: this stream already has a session"));
      return;
    }
    try {
      session = Session.open(GameDecoder.decode(open.getGame()), solvers, outlet);
    } catch (InvalidInputException e) {
      end(Failures.statusOf(e));
    }
  }

  private void update(Update update) {
    if (session == null) {
      end(Status.FAILED_PRECONDITION.withDescription("update: a stream must begin with open"));
    } else {
      session.update(update);
    }
  }

  private void end(Status status) {
    ended = true;
    if (session == null) {
      outlet.end(status);
    } else {
      session.end(status);
    }
  }

  private void abandon() {
    ended = true;
    if (session != null) {
      session.abandon();
    }
  }
}

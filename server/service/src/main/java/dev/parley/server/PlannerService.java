package dev.parley.server;

import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.Plan;
import dev.parley.v1.PlannerServiceGrpc;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.SolveResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.Executor;

/** The RPCs. They are called on transport threads, and leave all solving to the solver threads. */
final class PlannerService extends PlannerServiceGrpc.PlannerServiceImplBase {
  private final Executor solvers;

  PlannerService(Executor solvers) {
    this.solvers = solvers;
  }

  @Override
  public void solve(SolveRequest request, StreamObserver<SolveResponse> response) {
    try {
      Game game = GameDecoder.decode(request.getGame());
      solvers.execute(() -> solveCold(game, (ServerCallStreamObserver<SolveResponse>) response));
    } catch (InvalidInputException e) {
      response.onError(Failures.statusOf(e).asRuntimeException());
    }
  }

  @Override
  public StreamObserver<ReplanRequest> replan(StreamObserver<ReplanResponse> responses) {
    return ReplanCall.start(solvers, (ServerCallStreamObserver<ReplanResponse>) responses);
  }

  private static void solveCold(Game game, ServerCallStreamObserver<SolveResponse> response) {
    if (response.isCancelled()) {
      return;
    }
    try {
      Plan plan = PlanEncoder.encode(new Planner(game).solve()).build();
      response.onNext(SolveResponse.newBuilder().setPlan(plan).build());
      response.onCompleted();
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      response.onError(Failures.statusOf(e).asRuntimeException());
    }
  }
}

package dev.parley.server.internal.rpc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.parley.server.internal.session.SingleSolve;
import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.server.internal.wire.Selection;
import dev.parley.solver.game.Game;
import dev.parley.v1.SolveRequest;
import dev.parley.v1.SolveResponse;
import io.grpc.Deadline;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One Solve call. */
final class SolveCall extends ServerCall.Listener<byte[]>
    implements OpenCalls.Call, SingleSolve.Listener {
  /** The share of the time until the caller's deadline that is left for the answer's journey. */
  private static final double JOURNEY_SHARE = 0.2;

  private static final long LONGEST_JOURNEY_NANOS = 500_000_000;
  private static final long LONGEST_SOLVE_NANOS = Duration.ofDays(1).toNanos();

  private final PlannerService service;
  private final Outlet<SolveResponse> outlet;
  private final long deadline;
  private boolean asked;
  private boolean gone;
  private @Nullable SingleSolve solve;

  SolveCall(PlannerService service, Outlet<SolveResponse> outlet, @Nullable Deadline callers) {
    this.service = service;
    this.outlet = outlet;
    long left =
        callers == null
            ? LONGEST_SOLVE_NANOS
            : Math.min(LONGEST_SOLVE_NANOS, callers.timeRemaining(NANOSECONDS));
    deadline =
        System.nanoTime() + left - Math.min(LONGEST_JOURNEY_NANOS, (long) (JOURNEY_SHARE * left));
  }

  @Override
  public void onMessage(byte[] request) {
    long arrival = System.nanoTime();
    asked = true;
    service.solveRequests.read(request, parsed -> begin(parsed, arrival), this::end);
  }

  private void begin(SolveRequest request, long arrival) {
    Game game = GameDecoder.decode(request.getGame());
    Selection.require(request.getPlanFilter(), game, /* mayHaveLeft= */ false);
    begin(game, Selection.of(request.getPlanFilter()), arrival);
  }

  private synchronized void begin(Game game, Selection selection, long arrival) {
    if (!gone) {
      solve = service.sessions.solve(game, selection, arrival, deadline, this);
    }
  }

  @Override
  public void onHalfClose() {
    if (!asked) {
      end(Status.INVALID_ARGUMENT.withDescription("request: expected one, got none"));
    }
  }

  @Override
  public void solved(dev.parley.v1.Plan plan) {
    outlet.send(SolveResponse.newBuilder().setPlan(plan).build());
    outlet.end(Status.OK);
  }

  @Override
  public void drain(Duration grace) {}

  @Override
  public void end(Status status) {
    outlet.end(status);
  }

  @Override
  public void onCancel() {
    onComplete();
  }

  @Override
  public synchronized void onComplete() {
    gone = true;
    if (solve != null) {
      solve.cancel();
    }
    service.calls.remove(this);
  }
}

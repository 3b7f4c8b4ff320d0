package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Job;
import dev.parley.server.internal.schedule.SolverLane;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** The work of one unary call, which keeps nothing. Thread-safe. */
public final class UnarySolve<T> extends Job {
  private final MetricsListener metrics;
  private final ReservedGame reserved;
  private final UnaryRequest<T> request;
  private final long deadline;
  private final ResponseStream<T> responses;
  private UnaryRequest.@Nullable RunningSolve<T> running;
  private volatile boolean over;

  UnarySolve(
      SharedResources resources,
      UnaryRequest<T> request,
      long deadline,
      ResponseStream<T> responses) {
    super(resources.scheduler());
    metrics = resources.metrics();
    reserved =
        resources
            .memory()
            .reserve(request.game(), request.planners(), request.plans(), request.extraBytes());
    this.request = request;
    this.deadline = deadline;
    this.responses = responses;
  }

  void start() {
    wake();
  }

  /** Takes effect after the step under way. */
  public void cancel() {
    over = true;
    wake();
  }

  @Override
  protected void requestNextTurn() {
    if (over) {
      cancelAlarm();
      running = null;
      reserved.release();
    } else if (running == null) {
      enqueue(reserved.buildLane());
    } else {
      enqueue(running.steps().lane(), running.steps().latestStepStart(deadline));
    }
  }

  @Override
  protected void takeTurn(SolverLane lane) {
    if (over) {
      return;
    }
    try {
      if (running == null) {
        running = request.begin().apply(metrics);
      }
      if (running.steps().run(lane, () -> over ? System.nanoTime() : deadline) && !over) {
        T answer = running.answer().apply(System.nanoTime() - deadline > 0);
        over = true;
        reserved.release(); // Before the client can ask for the memory again.
        responses.send(answer);
        responses.end(Status.OK);
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      over = true;
      responses.end(Failures.statusOf(e));
    }
  }
}

package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Job;
import dev.parley.server.internal.schedule.SolverLane;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** The work of one unary call, which keeps nothing. Thread-safe. */
public final class UnarySolve<T> extends Job {
  /** Hears one of the two, unless the solve is cancelled. */
  public interface Listener<T> {
    void solved(T answer);

    void end(Status status);
  }

  private final MetricsListener metrics;
  private final ReservedGame admitted;
  private final UnaryRequest<T> order;
  private final long deadline;
  private final Listener<T> listener;
  private UnaryRequest.@Nullable RunningSolve<T> work;
  private volatile boolean over;

  UnarySolve(
      SharedResources resources,
      ReservedGame admitted,
      UnaryRequest<T> order,
      long deadline,
      Listener<T> listener) {
    super(resources.scheduler());
    metrics = resources.metrics();
    this.admitted = admitted;
    this.order = order;
    this.deadline = deadline;
    this.listener = listener;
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
      work = null;
      admitted.reservation().close();
    } else if (work == null) {
      enqueue(admitted.buildLane());
    } else {
      enqueue(work.steps().lane(), work.steps().latestStepStart(deadline));
    }
  }

  @Override
  protected void takeTurn(SolverLane lane) {
    if (over) {
      return;
    }
    try {
      if (work == null) {
        work = order.begin.apply(metrics);
      }
      if (work.steps().work(lane, () -> over ? System.nanoTime() : deadline) && !over) {
        T answer = work.answer().apply(System.nanoTime() - deadline > 0);
        over = true;
        admitted.reservation().close(); // Before the client can ask for the memory again.
        listener.solved(answer);
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      over = true;
      listener.end(Failures.statusOf(e));
    }
  }
}

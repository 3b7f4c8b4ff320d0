package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Job;
import dev.parley.server.internal.schedule.Lane;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** The work of one unary call, which keeps nothing. Thread-safe. */
public final class SingleSolve<T> extends Job {
  /** Hears one of the two, unless the solve is cancelled. */
  public interface Listener<T> {
    void solved(T answer);

    void end(Status status);
  }

  private final Monitor monitor;
  private final Admitted admitted;
  private final Order<T> order;
  private final long deadline;
  private final Listener<T> listener;
  private Order.@Nullable Work<T> work;
  private volatile boolean over;

  SingleSolve(
      Resources resources, Admitted admitted, Order<T> order, long deadline, Listener<T> listener) {
    super(resources.scheduler());
    monitor = resources.monitor();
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
  protected void arrange() {
    if (over) {
      cancelAlarm();
      work = null;
      admitted.lease().close();
    } else if (work == null) {
      enqueue(admitted.buildLane());
    } else {
      enqueue(work.stepper().lane(), work.stepper().lastCall(deadline));
    }
  }

  @Override
  protected void takeTurn(Lane lane) {
    if (over) {
      return;
    }
    try {
      if (work == null) {
        work = order.begin.apply(monitor);
      }
      if (work.stepper().work(lane, () -> over ? System.nanoTime() : deadline) && !over) {
        T answer = work.answer().apply(System.nanoTime() - deadline > 0);
        over = true;
        admitted.lease().close(); // Before the client can ask for the memory again.
        listener.solved(answer);
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      over = true;
      listener.end(Failures.statusOf(e));
    }
  }
}

package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Job;
import dev.parley.server.internal.schedule.Lane;
import dev.parley.server.internal.wire.Selection;
import dev.parley.solver.Planner;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** One cold solve, which keeps nothing. Thread-safe. */
public final class SingleSolve extends Job {
  /** Hears one of the two, unless the solve is cancelled. */
  public interface Listener {
    void solved(dev.parley.v1.Plan plan);

    void end(Status status);
  }

  private final Monitor monitor;
  private final Admitted admitted;
  private final Selection selection;
  private final long arrival;
  private final long deadline;
  private final Listener listener;
  private @Nullable Stepper stepper;
  private volatile boolean over;

  SingleSolve(
      Resources resources,
      Admitted admitted,
      Selection selection,
      long arrival,
      long deadline,
      Listener listener) {
    super(resources.scheduler());
    monitor = resources.monitor();
    this.admitted = admitted;
    this.selection = selection;
    this.arrival = arrival;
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
      stepper = null;
      admitted.lease().close();
    } else if (stepper == null) {
      enqueue(admitted.buildLane());
    } else {
      enqueue(stepper.lane(), stepper.lastCall(deadline));
    }
  }

  @Override
  protected void takeTurn(Lane lane) {
    if (over) {
      return;
    }
    try {
      if (stepper == null) {
        stepper = new Stepper(new Planner(admitted.game()));
        stepper.begin(0, 0);
      }
      if (stepper.work(lane, () -> over ? arrival : deadline) && !over) {
        dev.parley.v1.Plan plan = stepper.answer(selection, arrival).build();
        monitor.planned(plan, System.nanoTime() - deadline > 0);
        over = true;
        admitted.lease().close(); // Before the client can ask for the memory again.
        listener.solved(plan);
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      over = true;
      listener.end(Failures.statusOf(e));
    }
  }
}

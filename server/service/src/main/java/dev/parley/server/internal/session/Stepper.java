package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Lane;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.server.internal.wire.Selection;
import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import java.util.function.LongSupplier;

/** Steps a planner, within a deadline and within a turn. It belongs to one job's turns. */
final class Stepper {
  /** For encoding and sending a small plan. */
  private static final long SEND_NANOS = 50_000;

  /** For the timer, and then another thread, to wake up. */
  private static final long HURRY_NANOS = 500_000;

  final Planner planner;

  private long busyNanos;
  private boolean stepped;

  Stepper(Planner planner) {
    this.planner = planner;
  }

  void begin(double time, double delay) {
    planner.begin(time, delay);
    stepped = false;
  }

  Lane lane() {
    return Lane.of(planner.stepNanos(), busyNanos);
  }

  /** The last moment at which a step can begin, and the answer still be on time. */
  long lastCall(long deadline) {
    return deadline - 2 * planner.stepNanos() - (lane() == Lane.QUICK ? SEND_NANOS : HURRY_NANOS);
  }

  /** Returns true when it is time to answer, and false when another turn is needed. */
  boolean work(Lane lane, LongSupplier deadline) {
    long began = System.nanoTime();
    for (long now = began; planner.hasWork(); ) {
      if (now - lastCall(deadline.getAsLong()) >= 0) {
        return true;
      }
      if (now - began >= lane.turnNanos || !lane.carries(lane())) {
        return false;
      }
      step();
      long before = now;
      now = System.nanoTime();
      busyNanos += now - before;
    }
    return true;
  }

  void step() {
    planner.step();
    stepped = true;
  }

  /** Whether there was no time for even one step. */
  boolean starved() {
    return !stepped && planner.hasWork();
  }

  /** {@code arrival} is the request's, by {@link System#nanoTime}. */
  dev.parley.v1.Plan.Builder answer(Selection selection, long arrival) {
    Plan plan = planner.finish();
    busyNanos = 0;
    double waited = Math.max(0, (System.nanoTime() - arrival) / 1e9 - plan.solveSeconds());
    return PlanEncoder.encode(plan, selection, waited);
  }
}

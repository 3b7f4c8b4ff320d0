package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Lane;
import dev.parley.solver.Planner;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Steps a solve, within a deadline and within a turn. It belongs to one job's turns. */
final class Stepper {
  /** For encoding and sending a small plan. */
  private static final long SEND_NANOS = 50_000;

  /** For the timer, and then another thread, to wake up. */
  private static final long HURRY_NANOS = 500_000;

  private final BooleanSupplier hasWork;
  private final Runnable step;
  private final LongSupplier stepNanos;

  private long busyNanos;
  private boolean stepped;

  Stepper(BooleanSupplier hasWork, Runnable step, LongSupplier stepNanos) {
    this.hasWork = hasWork;
    this.step = step;
    this.stepNanos = stepNanos;
  }

  static Stepper of(Planner planner) {
    return new Stepper(planner::hasWork, planner::step, planner::stepNanos);
  }

  /** After an answer. */
  void reset() {
    stepped = false;
    busyNanos = 0;
  }

  Lane lane() {
    return Lane.of(stepNanos.getAsLong(), busyNanos);
  }

  /** The last moment at which a step can begin, and the answer still be on time. */
  long lastCall(long deadline) {
    return deadline - 2 * stepNanos.getAsLong() - (lane() == Lane.QUICK ? SEND_NANOS : HURRY_NANOS);
  }

  /** Returns true when it is time to answer, and false when another turn is needed. */
  boolean work(Lane lane, LongSupplier deadline) {
    long began = System.nanoTime();
    for (long now = began; hasWork.getAsBoolean(); ) {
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
    step.run();
    stepped = true;
  }

  /** Whether there was no time for even one step. */
  boolean starved() {
    return !stepped && hasWork.getAsBoolean();
  }
}

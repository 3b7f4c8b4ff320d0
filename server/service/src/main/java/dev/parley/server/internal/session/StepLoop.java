package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.solver.Planner;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** Steps a solve, within a deadline and within a turn. It belongs to one job's turns. */
final class StepLoop {
  /** For encoding and sending a small plan. */
  private static final long SEND_NANOS = 50_000;

  /** For the timer, and then another thread, to wake up. */
  private static final long ESCALATION_NANOS = 500_000;

  private final BooleanSupplier hasWork;
  private final Runnable step;
  private final LongSupplier stepNanos;

  private long busyNanos;
  private boolean stepped;
  private boolean owesStep;

  StepLoop(BooleanSupplier hasWork, Runnable step, LongSupplier stepNanos) {
    this.hasWork = hasWork;
    this.step = step;
    this.stepNanos = stepNanos;
  }

  static StepLoop of(Planner planner) {
    return new StepLoop(planner::hasWork, planner::step, planner::stepNanos);
  }

  void beginSolve() {
    stepped = false;
    busyNanos = 0;
  }

  SolverLane lane() {
    return SolverLane.of(stepNanos.getAsLong(), busyNanos);
  }

  /** The last moment at which a step can begin, and the answer still be on time. */
  long latestStepStart(long deadline) {
    return deadline
        - 2 * stepNanos.getAsLong()
        - (lane() == SolverLane.QUICK ? SEND_NANOS : ESCALATION_NANOS);
  }

  /** Returns true when it is time to answer, and false when another turn is needed. */
  boolean run(SolverLane lane, LongSupplier deadline) {
    long began = System.nanoTime();
    for (long now = began; hasWork.getAsBoolean(); ) {
      if (now - latestStepStart(deadline.getAsLong()) >= 0) {
        return true;
      }
      if (now - began >= lane.turnNanos || !lane.canRun(lane())) {
        return false;
      }
      step();
      long before = now;
      now = System.nanoTime();
      busyNanos += now - before;
    }
    return true;
  }

  private void step() {
    step.run();
    stepped = true;
  }

  /**
   * A solve that had no time for a step owes one after its answer, or a budget shorter than a step
   * would never see progress.
   */
  void endSolve() {
    owesStep = !stepped && hasWork.getAsBoolean();
    busyNanos = 0;
  }

  boolean owesStep() {
    return owesStep;
  }

  void takeOwedStep(SolverLane lane) {
    if (owesStep && lane.canRun(lane())) {
      owesStep = false;
      step();
    }
  }
}

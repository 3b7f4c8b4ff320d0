package dev.parley.server.internal.schedule;

/**
 * A queue with threads of its own. A Newton step cannot be interrupted, so jobs are sorted by how
 * long theirs take, and none waits behind a step that is far longer than its own.
 */
public enum SolverLane {
  QUICK(500_000),
  SLOW(2_000_000),
  GIANT(50_000_000);

  private static final long LONGEST_QUICK_STEP_NANOS = 500_000;
  private static final long LONGEST_QUICK_SOLVE_NANOS = 2_000_000;
  private static final long LONGEST_SLOW_STEP_NANOS = 20_000_000;

  /** After this long, a job goes to the back of the queue. */
  public final long turnNanos;

  SolverLane(long turnNanos) {
    this.turnNanos = turnNanos;
  }

  /** For a job whose next step takes so long, and whose solve has had so much time already. */
  public static SolverLane of(long stepNanos, long busyNanos) {
    if (stepNanos > LONGEST_SLOW_STEP_NANOS) {
      return GIANT;
    }
    return stepNanos > LONGEST_QUICK_STEP_NANOS || busyNanos > LONGEST_QUICK_SOLVE_NANOS
        ? SLOW
        : QUICK;
  }

  /** Whether work that belongs in that lane may be done in this one. */
  public boolean canRun(SolverLane work) {
    return compareTo(work) >= 0;
  }

  SolverLane faster() {
    return this == GIANT ? SLOW : QUICK;
  }
}

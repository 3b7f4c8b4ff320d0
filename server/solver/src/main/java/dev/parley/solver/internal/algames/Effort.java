package dev.parley.solver.internal.algames;

/** The work that a solve has done, and may still do. */
public final class Effort {
  public int newtonSteps;
  public int outerIterations;

  private final int maxNewtonSteps;
  private int attemptEnd;

  Effort(int maxNewtonSteps) {
    this.maxNewtonSteps = maxNewtonSteps;
  }

  void beginSolve() {
    newtonSteps = 0;
    outerIterations = 0;
  }

  void beginAttempt(int steps) {
    attemptEnd = newtonSteps + steps;
  }

  /** Counts a Newton step, if there is room for one. */
  boolean takeStep() {
    if (newtonSteps >= attemptEnd || spent()) {
      return false;
    }
    newtonSteps++;
    return true;
  }

  boolean spent() {
    return newtonSteps >= maxNewtonSteps;
  }
}

package dev.parley.solver.internal.search;

/** The work that a solve has done, and may still do. An attempt may span several solves. */
public final class StepBudget {
  private final int maxNewtonSteps;
  private int newtonSteps;
  private int outerIterations;
  private int leftInAttempt;
  private boolean spentAnAttempt;

  StepBudget(int maxNewtonSteps) {
    this.maxNewtonSteps = maxNewtonSteps;
  }

  public int newtonSteps() {
    return newtonSteps;
  }

  public int outerIterations() {
    return outerIterations;
  }

  public void countOuterIteration() {
    outerIterations++;
  }

  void beginSolve() {
    newtonSteps = 0;
    outerIterations = 0;
    spentAnAttempt = false;
  }

  void beginAttempt(int steps) {
    leftInAttempt = steps;
  }

  void countStep() {
    newtonSteps++;
    spentAnAttempt |= --leftInAttempt <= 0;
  }

  boolean isAttemptSpent() {
    return leftInAttempt <= 0;
  }

  boolean hasSpentAnAttempt() {
    return spentAnAttempt;
  }

  boolean isSolveSpent() {
    return newtonSteps >= maxNewtonSteps;
  }
}

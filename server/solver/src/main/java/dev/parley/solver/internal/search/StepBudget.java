package dev.parley.solver.internal.search;

/** The work that a solve has done, and may still do. An attempt may span several solves. */
public final class StepBudget {
  private final int maxNewtonSteps;
  private int newtonSteps;
  private int outerIterations;
  private int leftInAttempt;
  private int stepsInAttempt;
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
    stepsInAttempt = 0;
  }

  void countStep() {
    newtonSteps++;
    stepsInAttempt++;
    spentAnAttempt |= --leftInAttempt <= 0;
  }

  int stepsInAttempt() {
    return stepsInAttempt;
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

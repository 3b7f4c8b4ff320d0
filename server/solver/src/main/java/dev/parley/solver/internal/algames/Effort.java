package dev.parley.solver.internal.algames;

/** The work that a solve has done, and may still do. An attempt may span several solves. */
public final class Effort {
  public int newtonSteps;
  public int outerIterations;

  private final int maxNewtonSteps;
  private int leftInAttempt;

  Effort(int maxNewtonSteps) {
    this.maxNewtonSteps = maxNewtonSteps;
  }

  void beginSolve() {
    newtonSteps = 0;
    outerIterations = 0;
  }

  void beginAttempt(int steps) {
    leftInAttempt = steps;
  }

  void countStep() {
    newtonSteps++;
    leftInAttempt--;
  }

  boolean attemptSpent() {
    return leftInAttempt <= 0;
  }

  boolean solveSpent() {
    return newtonSteps >= maxNewtonSteps;
  }
}

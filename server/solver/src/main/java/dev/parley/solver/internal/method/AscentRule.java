package dev.parley.solver.internal.method;

import dev.parley.solver.internal.certificate.Certificate;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Variables;

/** When to leave an inner problem for a step of dual ascent, and when ascent is in vain. */
final class AscentRule {
  /** Newton's method stops early when what it has left to gain is this share of the dual step. */
  private static final double INEXACT = 0.3;

  /** Infeasibility that falls by less than this share, and ever more slowly, has stalled. */
  private static final double STALL = 0.01;

  /** Ascent does not help if it leaves more than this share of the infeasibility. */
  private static final double FUTILE = 0.9;

  /** The same, where no step could meet the linearised constraints either. */
  private static final double BLOCKED = 0.7;

  private static final int MOST_FUTILE_STEPS = 8;
  private static final double LEAST_STALL_LEVEL = 1e4;

  private final Variables variables;
  private final Certificate certificate;
  private double lastInfeasibility;
  private double lastReduction;
  private int futileSteps;
  private int blockedAscents;

  AscentRule(Variables variables, Certificate certificate) {
    this.variables = variables;
    this.certificate = certificate;
  }

  void reset() {
    lastInfeasibility = Double.POSITIVE_INFINITY;
    lastReduction = 0;
    blockedAscents = 0;
    futileSteps = 0;
  }

  /** Is asked once after each Newton step, with what that step was to gain. */
  boolean isDue(double expectedGain) {
    Iterate point = variables.point;
    double left = Math.min(point.decrement, expectedGain);
    // Where ascent does not help, its steps grow without bound, and are no measure of what is left.
    boolean futile =
        point.infeasibility > FUTILE * lastInfeasibility
            && !certificate.isFeasible()
            && ++futileSteps <= MOST_FUTILE_STEPS;
    double enough =
        futile
            ? Math.min(INEXACT * point.dualChange, STALL * point.costSize())
            : INEXACT * point.dualChange;
    return left <= enough || certificate.isStationary();
  }

  /** Is asked once before each ascent, with whether the linearised constraints cannot be met. */
  boolean hasStalled(boolean inconsistent) {
    double infeasibility = variables.point.infeasibility;
    double reduction = lastInfeasibility - infeasibility;
    boolean slowing =
        Math.abs(reduction) < STALL * infeasibility && reduction <= Math.max(lastReduction, 0);
    blockedAscents =
        inconsistent && infeasibility > BLOCKED * lastInfeasibility ? blockedAscents + 1 : 0;
    slowing |= blockedAscents >= 2;
    lastInfeasibility = infeasibility;
    lastReduction = reduction;
    futileSteps = 0;
    double level = variables.multipliers.level;
    return !certificate.isFeasible()
        && (level >= PenaltySchedule.HIGHEST || (slowing && level >= LEAST_STALL_LEVEL));
  }
}

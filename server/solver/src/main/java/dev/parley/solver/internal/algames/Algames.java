package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Multipliers;
import org.jspecify.annotations.Nullable;

/** The paper's Algorithm 3, from one starting point: Newton's method, dual ascent, a rising ρ. */
final class Algames implements Iteration {
  static final double GAMMA = 3;

  /** A warm start keeps ρ up to this level, or to what its largest λ needs. */
  static final double WARM_LEVEL = 100;

  private static final double HIGHEST_LEVEL = 1e12;

  /** Newton's method stops early when what it has left to gain is this share of the dual step. */
  private static final double INEXACT = 0.3;

  /** Infeasibility that falls by less than this share, and ever more slowly, has stalled. */
  private static final double STALL = 0.01;

  /** Ascent does not help if it leaves more than this share of the infeasibility. */
  private static final double FUTILE = 0.9;

  private static final int MOST_FUTILE_STEPS = 8;
  private static final double LEAST_STALL_LEVEL = 1e4;

  private final Solution solution;
  private final Tolerances tolerances;
  private final BestResponse bestResponse;
  private final NewtonMethod newton;
  private final Effort effort;

  private double lastInfeasibility;
  private double lastReduction;
  private int futileSteps;

  Algames(
      Solution solution,
      Tolerances tolerances,
      BestResponse bestResponse,
      NewtonMethod newton,
      Effort effort) {
    this.solution = solution;
    this.tolerances = tolerances;
    this.bestResponse = bestResponse;
    this.newton = newton;
    this.effort = effort;
  }

  @Override
  public void begin() {
    newton.afterAscent();
    lastInfeasibility = Double.POSITIVE_INFINITY;
    lastReduction = 0;
    futileSteps = 0;
    effort.outerIterations++;
  }

  /** Takes one Newton step, and what follows from it. */
  @Override
  public @Nullable Ending step() {
    if (!newton.step() || !solution.point.isFinite()) {
      return Ending.BREAKDOWN;
    }
    if (tolerances.feasible() && tolerances.complementary()) {
      if (tolerances.stationary() && isEquilibrium()) {
        return Ending.EQUILIBRIUM;
      }
    } else if (innerSolved()) {
      if (stalled()) {
        return Ending.INFEASIBLE;
      }
      ascend();
    }
    return null;
  }

  @Override
  public void settle() {
    solution.multipliers.ascend(solution.point);
    capPenalties();
  }

  /** With too low a ρ for its λ, a contact slides off, and the next solve has to find it again. */
  void capPenalties() {
    Multipliers multipliers = solution.multipliers;
    multipliers.level =
        Math.min(
            multipliers.level, Math.max(WARM_LEVEL, multipliers.levelToHold(tolerances.graze())));
  }

  /** Whether the point, which must be measured, needs no step. */
  boolean isSolved() {
    return tolerances.feasible()
        && tolerances.complementary()
        && tolerances.stationary()
        && isEquilibrium();
  }

  private boolean isEquilibrium() {
    if (solution.problem.homotopy.averaged) {
      return true; // Only a starting point for the real game.
    }
    BestResponse.Verdict verdict = bestResponse.examine();
    if (verdict == BestResponse.Verdict.ESCAPED) {
      newton.restart();
    }
    return verdict == BestResponse.Verdict.EQUILIBRIUM;
  }

  private boolean innerSolved() {
    double left = Math.min(solution.point.decrement, newton.expectedGain());
    // Where ascent does not help, its steps grow without bound, and are no measure of what is left.
    boolean futile =
        solution.point.infeasibility > FUTILE * lastInfeasibility
            && !tolerances.feasible()
            && ++futileSteps <= MOST_FUTILE_STEPS;
    double enough =
        futile
            ? Math.min(INEXACT * solution.point.dualChange, STALL * solution.point.costSize())
            : INEXACT * solution.point.dualChange;
    return left <= enough || tolerances.stationary();
  }

  private boolean stalled() {
    double infeasibility = solution.point.infeasibility;
    double reduction = lastInfeasibility - infeasibility;
    boolean slowing =
        Math.abs(reduction) < STALL * infeasibility && reduction <= Math.max(lastReduction, 0);
    lastInfeasibility = infeasibility;
    lastReduction = reduction;
    futileSteps = 0;
    double level = solution.multipliers.level;
    return !tolerances.feasible()
        && (level >= HIGHEST_LEVEL || (slowing && level >= LEAST_STALL_LEVEL));
  }

  /** Dual ascent, and the increasing schedule ρ ← γρ. */
  private void ascend() {
    Multipliers multipliers = solution.multipliers;
    multipliers.ascend(solution.point);
    newton.afterAscent();
    multipliers.level = Math.min(HIGHEST_LEVEL, GAMMA * multipliers.level);
    solution.evaluate();
    effort.outerIterations++;
  }
}

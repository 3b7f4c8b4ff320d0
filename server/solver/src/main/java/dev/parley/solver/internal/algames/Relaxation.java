package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Multipliers;

/**
 * For a game with no feasible plan. Penalties that have grown without bound drown the costs, so the
 * least violations become part of the constraints, and that game is solved.
 */
final class Relaxation {
  /** ρ is kept up to this level meanwhile. */
  static final double LEVEL = 3000;

  static final int MOST_STEPS = 40;

  private static final int FAILURES_THAT_CONVINCE = 4;

  private final Solution solution;
  private final Multipliers multipliers;
  private final Tolerances tolerances;
  private final Snapshot best;

  /** How many attempts of this solve have failed, and whether the last solve was relaxed. */
  int failures;

  boolean wasNeeded;

  Relaxation(Solution solution, Tolerances tolerances, Snapshot best) {
    this.solution = solution;
    this.tolerances = tolerances;
    this.best = best;
    multipliers = solution.multipliers;
  }

  /**
   * Whether the players start in violation and then get clear, and other guesses have been no help,
   * in this solve or the last.
   */
  boolean isUnavoidable() {
    if (!wasNeeded && failures < FAILURES_THAT_CONVINCE) {
      return false;
    }
    multipliers.violations.audit(solution.point, multipliers);
    return solution.point.overlap <= Starts.TANGLED
        && multipliers.violations.inherited(tolerances.violation);
  }

  /** Allows the point's violations. */
  void begin() {
    multipliers.violations.audit(solution.point, multipliers);
    multipliers.violations.allow(0.5 * tolerances.violation);
    multipliers.ascend(solution.point);
    multipliers.soften(LEVEL);
    solution.evaluate();
    solution.measure(solution.point);
  }

  /** Keeps the point if it stayed within them, and else goes back to where it began. */
  void end() {
    multipliers.violations.forbid();
    if (solution.point.isFinite() && tolerances.feasible()) {
      best.clear();
      best.offer(Ending.INFEASIBLE, false);
    } else {
      best.restore();
    }
    multipliers.soften(LEVEL);
  }
}

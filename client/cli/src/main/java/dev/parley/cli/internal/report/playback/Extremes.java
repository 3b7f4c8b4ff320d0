package dev.parley.cli.internal.report.playback;

import dev.parley.v1.Plan;
import dev.parley.v1.SolveStatus;
import java.util.HashMap;
import java.util.Map;

/**
 * What thinning must not lose of a span of ticks. The counts are of plans, two of them by their
 * escapes. The clearances are by player.
 */
record Extremes(
    double solveSeconds,
    int newtonSteps,
    long unconverged,
    long binding,
    long infeasible,
    Map<String, Double> clearances) {
  static Extremes of(Plan plan, Map<String, Double> clearances) {
    return new Extremes(
        plan.getStats().getSolveSeconds(),
        plan.getStats().getNewtonSteps(),
        plan.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED ? 0 : 1,
        plan.getEscape().getBinding() ? 1 : 0,
        plan.hasEscape() && !plan.getEscape().getFeasible() ? 1 : 0,
        clearances);
  }

  /** Keeps only the players of this span's first tick, as no others are plotted for it. */
  Extremes and(Extremes later) {
    Map<String, Double> least = new HashMap<>(clearances);
    least.replaceAll((id, mine) -> Math.min(mine, later.clearances.getOrDefault(id, mine)));
    return new Extremes(
        Math.max(solveSeconds, later.solveSeconds),
        Math.max(newtonSteps, later.newtonSteps),
        unconverged + later.unconverged,
        binding + later.binding,
        infeasible + later.infeasible,
        least);
  }
}

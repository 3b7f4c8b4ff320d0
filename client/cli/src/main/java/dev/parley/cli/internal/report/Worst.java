package dev.parley.cli.internal.report;

import dev.parley.v1.Plan;
import dev.parley.v1.SolveStatus;
import java.util.HashMap;
import java.util.Map;

/** What thinning must not lose of a span of ticks. The clearances are by player. */
record Worst(
    double solveSeconds, int newtonSteps, long unconverged, Map<String, Double> clearances) {
  static Worst of(Plan plan, Map<String, Double> clearances) {
    return new Worst(
        plan.getStats().getSolveSeconds(),
        plan.getStats().getNewtonSteps(),
        plan.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED ? 0 : 1,
        clearances);
  }

  /** Keeps only the players of this span's first tick, as no others are plotted for it. */
  Worst and(Worst later) {
    Map<String, Double> least = new HashMap<>(clearances);
    least.replaceAll((id, mine) -> Math.min(mine, later.clearances.getOrDefault(id, mine)));
    return new Worst(
        Math.max(solveSeconds, later.solveSeconds),
        Math.max(newtonSteps, later.newtonSteps),
        unconverged + later.unconverged,
        least);
  }
}

package dev.parley.cli;

import dev.parley.v1.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Picks, from repeated solves, the plan with the median solve time. */
final class MedianPlan {
  private MedianPlan() {}

  /** Of an even number of solves, returns the slower of the middle two. */
  static Plan of(int solves, Supplier<Plan> solve) {
    // Repeats differ in little but their times, so they share one copy of the trajectories.
    Map<Plan, Plan> distinct = new HashMap<>();
    List<Plan> plans = new ArrayList<>(solves);
    for (int i = 0; i < solves; i++) {
      Plan plan = solve.get();
      Plan shared = distinct.computeIfAbsent(plan.toBuilder().clearStats().build(), same -> same);
      plans.add(shared.toBuilder().setStats(plan.getStats()).build());
    }
    plans.sort(Comparator.comparingDouble(plan -> plan.getStats().getSolveSeconds()));
    return plans.get(solves / 2);
  }
}

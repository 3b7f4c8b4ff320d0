package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import java.util.Arrays;

/** Tells whether two solutions of one game, from one start, are the same equilibrium. */
public final class Likeness {
  /** Of a player's size. Two solves that end at one point differ by far less. */
  private static final double NEAR = 0.5;

  /** Of the costs. */
  private static final double LEVEL = 0.02;

  private Likeness() {}

  /**
   * They are if their paths are near each other, or if they cost the same and nothing lies between
   * them: as when two cars touch at one step rather than at the next.
   */
  public static boolean isSame(Search search, double[] z, double totalCost) {
    Solution solution = search.solution;
    if (isNear(search, z)) {
      return true;
    }
    double own = solution.point.totalCost();
    double slight = LEVEL * solution.point.costSize();
    if (Math.abs(totalCost - own) > slight) {
      return false;
    }
    Iterate midway = solution.trial;
    Arrays.setAll(midway.z, at -> (z[at] + solution.point.z[at]) / 2);

    solution.problem.evaluate(midway, solution.multipliers);
    return midway.violation <= search.tolerances.graze() && midway.totalCost() <= own + slight;
  }

  private static boolean isNear(Search search, double[] z) {
    Layout layout = search.solution.layout;
    for (Agent agent : layout.agents) {
      if (layout.furthestApart(agent, z, search.solution.point.z)
          > NEAR * search.tolerances.size(agent)) {
        return false;
      }
    }
    return true;
  }
}

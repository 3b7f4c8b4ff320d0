package dev.parley.solver.internal.choice;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.search.Search;
import java.util.Arrays;

/** Tells whether two solutions of one game, from one start, are the same equilibrium. */
public final class Equivalence {
  /** Of a player's size. Two solves that end at one point differ by far less. */
  private static final double NEAR = 0.5;

  /** Of the costs. */
  private static final double LEVEL = 0.02;

  private Equivalence() {}

  /**
   * They are if their paths are near each other, or if they cost the same and nothing lies between
   * them: as when two cars touch at one step rather than at the next.
   */
  public static boolean isSame(Search search, double[] z, double totalCost) {
    Variables variables = search.variables;
    if (isNear(search, z)) {
      return true;
    }
    double own = variables.point.totalCost();
    double slight = LEVEL * variables.point.costSize();
    if (Math.abs(totalCost - own) > slight) {
      return false;
    }
    Iterate midway = variables.trial;
    Arrays.setAll(midway.z, at -> (z[at] + variables.point.z[at]) / 2);

    variables.evaluateTrial(variables.problem.exact);
    return midway.violation <= search.tolerances.drift && midway.totalCost() <= own + slight;
  }

  private static boolean isNear(Search search, double[] z) {
    Layout layout = search.variables.layout;
    for (Agent agent : layout.agents) {
      if (layout.furthestApart(agent, z, search.variables.point.z)
          > NEAR * search.tolerances.size(agent)) {
        return false;
      }
    }
    return true;
  }
}

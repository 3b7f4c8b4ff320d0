package dev.parley.solver.internal.fallback;

import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;

/** Says why a solve has no equilibrium, and what to try. */
public final class Explanation {
  public static final String OUT_OF_TIME =
      "The time ran out. Send the next update, which goes on from this work, or allow more time.";

  public static final String ROUNDING =
      "The states are too large for a plan to be stated precisely. Move the origin nearer.";

  public static final String AMONG_STRANGERS =
      "The Newton steps ran out. Apply this escape, and send the next update, which goes on from this work.";

  public static final String CROWDED =
      "More strangers are in the way than a game can hold. Apply this escape, which reckons with them all.";

  /** No plan of a well-posed game has numbers like this. */
  private static final double RUNAWAY = 1e9;

  private Explanation() {}

  /**
   * The sentence for a solve that ended with time to spare.
   *
   * @param stepLimit the limit on Newton steps if that ended the solve, and else 0
   * @param answer the plan that is given
   */
  public static String of(
      Variables variables, Tolerances tolerances, int stepLimit, Iterate answer) {
    String how =
        stepLimit > 0
            ? "All " + stepLimit + " Newton steps were used"
            : "No starting guess led to an equilibrium";
    return how + cause(variables, tolerances, stepLimit > 0, answer);
  }

  private static String cause(
      Variables variables, Tolerances tolerances, boolean cutShort, Iterate answer) {
    Problem problem = variables.problem;
    String more = cutShort ? "Raise solver.max_newton_steps, or give" : "Give";
    if (answer.totalCost() < -RUNAWAY || variables.point.totalCost() < -RUNAWAY) {
      return ": a cost seems to fall without bound. Give the controls limits, or weights.";
    }
    if (!Double.isFinite(answer.totalCost() + answer.violation)) {
      return ": the arithmetic overflowed. Check the scale of the states and the weights.";
    }
    if (!tolerances.isFeasible(answer)) {
      return ", and no plan that meets the constraints was found: see the violations. "
          + more
          + " a feasible initial guess.";
    }
    if (cutShort && variables.point.isFinite() && !tolerances.isFeasible(variables.point)) {
      return " before the constraints were met, so this is a simpler plan that meets them. "
          + more
          + " an initial guess.";
    }
    if (!problem.isPotentialGame()) {
      return ": the players' answers to each other did not settle, and the game may have no"
          + " equilibrium. Give the controls more weight, or try METHOD_BEST_RESPONSE.";
    }
    if (Arrays.stream(variables.layout.agents)
        .anyMatch(agent -> problem.mayHideDescent(agent, answer))) {
      return ": the solution may lie on a kink or a jump of an expression. Round it, as hypot(x,"
          + " 0.01) does abs(x).";
    }
    return cutShort
        ? " while the cost was still falling. " + more + " an initial guess."
        : ": the Newton step stopped making progress. Check that the weights are of like scale, or"
            + " give an initial guess.";
  }
}

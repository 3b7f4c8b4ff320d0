package dev.parley.solver.internal.algames;

import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.problem.Agent;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a point near a solved game's equilibria back onto them. Each player keeps multipliers of
 * its own, and gives best responses until none can gain, which also proves the result an
 * equilibrium.
 */
public final class Projection {
  private static final int MOST_STEPS = 2000;

  private final Solution solution;
  private final IteratedResponse responses;
  private final Tolerances tolerances;
  private final double level;
  private final double[] centre;
  private int steps;
  private @Nullable Ending ending;

  /** It works in the search's own point. */
  public Projection(Search search, SolverSettings settings) {
    solution = search.solution;
    tolerances = search.tolerances;
    level = solution.multipliers.level;
    centre = solution.point.z.clone();
    solution.multipliers.reset(level);
    responses = new IteratedResponse(solution, search.tolerances, settings, search.effort);
  }

  public void begin(double[] z, Function<Agent, double[]> multipliers) {
    System.arraycopy(z, 0, solution.point.z, 0, z.length);
    for (Agent agent : solution.layout.agents) {
      responses.response.store(agent, multipliers.apply(agent), level);
    }
    responses.begin();
    responses.moved(0);
    steps = 0;
    ending = null;
  }

  /** Does about one Newton step's work, and returns whether the projection has ended. */
  public boolean step() {
    solution.policy.claim();
    solution.solo.claim();
    ending = responses.step();
    return ++steps == MOST_STEPS || ending != null;
  }

  /**
   * How far a trajectory's controls move the players from the solution, in multiples of their
   * sizes.
   */
  public double reach(double[] z) {
    System.arraycopy(z, 0, solution.trial.z, 0, z.length);
    solution.trial.rollOut();
    return Arrays.stream(solution.layout.agents)
        .mapToDouble(
            agent ->
                solution.layout.furthestApart(agent, centre, solution.trial.z)
                    / tolerances.size(agent))
        .max()
        .orElseThrow();
  }

  public int steps() {
    return steps;
  }

  public boolean isEquilibrium() {
    return ending == Ending.EQUILIBRIUM;
  }
}

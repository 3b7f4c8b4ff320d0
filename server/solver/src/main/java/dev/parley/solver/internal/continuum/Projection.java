package dev.parley.solver.internal.continuum;

import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.rival.IteratedBestResponse;
import dev.parley.solver.internal.search.Search;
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

  private final Workspace workspace;
  private final Variables variables;
  private final IteratedBestResponse responses;
  private final Tolerances tolerances;
  private final double level;
  private final double[] centre;
  private int steps;
  private @Nullable Termination termination;

  /** It works in the search's own point. */
  public Projection(Search search) {
    workspace = search.workspace;
    variables = search.variables;
    tolerances = search.tolerances;
    level = variables.multipliers.level;
    centre = variables.point.z.clone();
    variables.multipliers.reset(level);
    responses = new IteratedBestResponse(workspace, tolerances, search.budget::countOuterIteration);
  }

  public void begin(double[] z, Function<Agent, double[]> multipliers) {
    variables.point.copyTrajectory(z);
    for (Agent agent : variables.layout.agents) {
      responses.setMultipliers(agent, multipliers.apply(agent), level);
    }
    responses.begin();
    responses.warmStart(0, true);
    steps = 0;
    termination = null;
  }

  /** Does about one Newton step's work, and returns whether the projection has ended. */
  public boolean step() {
    workspace.claim();
    termination = responses.step(variables.problem.exact);
    return ++steps == MOST_STEPS || termination != null;
  }

  /**
   * How far a trajectory's controls move the players from the solution, in multiples of their
   * sizes.
   */
  public double reach(double[] z) {
    variables.trial.copyTrajectory(z);
    variables.trial.rollOut();
    return Arrays.stream(variables.layout.agents)
        .mapToDouble(
            agent ->
                variables.layout.furthestApart(agent, centre, variables.trial.z)
                    / tolerances.size(agent))
        .max()
        .orElseThrow();
  }

  public int steps() {
    return steps;
  }

  public boolean isEquilibrium() {
    return termination == Termination.EQUILIBRIUM;
  }
}

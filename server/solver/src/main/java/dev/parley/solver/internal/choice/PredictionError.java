package dev.parley.solver.internal.choice;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.search.Search;
import java.util.Arrays;

/**
 * How well one equilibrium has foretold the other players' motion. It sums the gaps between each
 * measurement and its prediction, with a fading memory: noise cancels in the sum, and a bias grows.
 */
final class PredictionError {
  /** The memory, as a share of the horizon. */
  private static final double MEMORY = 1.0 / 6;

  private final Search search;
  private final Layout layout;
  private final double[] drift;

  PredictionError(Search search) {
    this.search = search;
    layout = search.variables.layout;
    drift = new double[layout.stateSize];
  }

  void inherit(PredictionError old, PlayerMapping mapping) {
    mapping.copyStates(old.drift, 0, drift, 0, 1);
  }

  void reset() {
    Arrays.fill(drift, 0);
  }

  /** After the search has begun from a measurement, so many steps after the last. */
  void observe(double steps) {
    double kept = Math.exp(-steps / (MEMORY * layout.steps));
    for (int i = 0; i < drift.length; i++) {
      drift[i] = kept * drift[i] + search.warmStart.innovation(i);
    }
  }

  /**
   * The squared drift of all but one player, as a multiple of one that is as hard to make up as a
   * move by the player's size.
   *
   * @param scale the search whose compliance is the measure, so that all are measured alike
   */
  double misfit(int ownPlayer, Search scale) {
    Compliance compliance = scale.variables.compliance;
    double sum = 0;
    for (Agent agent : layout.agents) {
      double size = scale.tolerances.size(agent);
      for (int at = agent.stateAt;
          agent.index != ownPlayer && at < agent.stateAt + agent.stateSize;
          at++) {
        sum +=
            drift[at]
                * drift[at]
                / compliance.of(at)
                * compliance.ofPosition(agent)
                / (size * size);
      }
    }
    return sum;
  }
}

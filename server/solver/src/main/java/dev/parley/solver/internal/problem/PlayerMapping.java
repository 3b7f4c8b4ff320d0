package dev.parley.solver.internal.problem;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which players of an edited game were there before, with the same state and control components.
 */
public final class PlayerMapping {
  private final Layout before;
  private final Layout after;
  private final @Nullable Agent[] formers;

  public PlayerMapping(Layout before, Layout after) {
    this.before = before;
    this.after = after;
    Map<String, Agent> byId = new HashMap<>();
    for (Agent agent : before.agents) {
      byId.put(agent.player.id(), agent);
    }
    formers = new Agent[after.agents.length];
    for (Agent agent : after.agents) {
      Agent old = byId.get(agent.player.id());
      if (old != null && old.player.model().hasComponentsOf(agent.player.model())) {
        formers[agent.index] = old;
      }
    }
  }

  /** Null for a newcomer. */
  public @Nullable Agent former(Agent agent) {
    return formers[agent.index];
  }

  /** Copies rows that begin with the states. Leaves the newcomers' as they are. */
  public void copyStates(double[] from, int fromStride, double[] to, int toStride, int rows) {
    for (Agent agent : after.agents) {
      Agent old = former(agent);
      for (int k = 0; old != null && k < rows; k++) {
        System.arraycopy(
            from, k * fromStride + old.stateAt, to, k * toStride + agent.stateAt, agent.stateSize);
      }
    }
  }

  /** Copies rows that end with the controls, within the new limits. Newcomers coast. */
  public void copyControls(double[] from, int fromStride, double[] to, int toStride, int rows) {
    for (Agent agent : after.agents) {
      Agent old = former(agent);
      for (int k = 1; k <= rows; k++) {
        for (int c = 0; c < agent.controlSize; c++) {
          double control =
              old == null
                  ? agent.coast[c]
                  : from[k * fromStride - before.stride + old.controlAt + c];
          to[k * toStride - after.stride + agent.controlAt + c] = agent.clamp(c, control);
        }
      }
    }
  }
}

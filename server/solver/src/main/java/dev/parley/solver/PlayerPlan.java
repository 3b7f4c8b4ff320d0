package dev.parley.solver;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import java.util.Objects;
import java.util.OptionalDouble;

/** One player's part of a {@link Plan}, and like it a view that the next solve overwrites. */
public final class PlayerPlan {
  private final Agent agent;
  private final Layout layout;
  private final double[] z;
  private final int[] components;

  double cost;

  /** NaN for none. */
  double routeProgress = Double.NaN;

  PlayerPlan(Agent agent, Layout layout, double[] z) {
    this.agent = agent;
    this.layout = layout;
    this.z = z;
    components = agent.player.model().stateNames().stream().mapToInt(agent::component).toArray();
  }

  public String id() {
    return agent.player.id();
  }

  public double cost() {
    return cost;
  }

  /**
   * How far along its route the player is at step 0. Empty if it has no route, or if the plan is
   * not a {@link Planner}'s.
   */
  public OptionalDouble routeProgress() {
    return Double.isFinite(routeProgress)
        ? OptionalDouble.of(routeProgress)
        : OptionalDouble.empty();
  }

  public int stateSize() {
    return components.length;
  }

  public int controlSize() {
    return agent.controlSize;
  }

  /** A component of the state at a step from 0, the measurement, to K. */
  public double state(int step, int component) {
    Objects.checkIndex(step, layout.steps + 1);
    return z[
        step * layout.stride
            + agent.stateAt
            + components[Objects.checkIndex(component, components.length)]];
  }

  /** A component of the control that is held from a step, 0 to K − 1, until the next. */
  public double control(int step, int component) {
    Objects.checkIndex(step, layout.steps);
    return z[
        step * layout.stride + agent.controlAt + Objects.checkIndex(component, agent.controlSize)];
  }
}

package dev.parley.solver;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One player's part of a {@link Plan}, and like it a view that the next solve overwrites. */
public final class PlayerPlan {
  private final String id;
  private final int steps;

  /** Where each state component is in a row, and where the controls begin. */
  private final int[] components;

  private final int controlAt;
  private final int controlSize;
  private final int stride;
  private final Supplier<double[]> source;
  private double @Nullable [] rows;

  double cost;

  /** NaN for none. */
  double routeProgress = Double.NaN;

  @Nullable Supplier<StrangerPlan> stranger;

  /** In a trajectory of the layout, in world coordinates. */
  PlayerPlan(String id, Agent agent, Layout layout, double[] z) {
    this.id = id;
    steps = layout.steps;
    components =
        agent.player.model().stateNames().stream()
            .mapToInt(name -> agent.stateAt + agent.component(name))
            .toArray();
    controlAt = agent.controlAt;
    controlSize = agent.controlSize;
    stride = layout.stride;
    source = () -> z;
  }

  /** In rows of its own states and controls, which are worked out only if they are read. */
  PlayerPlan(String id, int steps, int[] components, int controlSize, Supplier<double[]> source) {
    this.id = id;
    this.steps = steps;
    this.components = components;
    this.controlSize = controlSize;
    this.source = source;
    controlAt = components.length;
    stride = controlAt + controlSize;
  }

  private double[] rows() {
    if (rows == null) {
      rows = source.get();
    }
    return rows;
  }

  public String id() {
    return id;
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

  /** Empty if the player is steered. A stranger's states are its most likely future. */
  public Optional<StrangerPlan> stranger() {
    return stranger == null ? Optional.empty() : Optional.of(stranger.get());
  }

  public int stateSize() {
    return components.length;
  }

  public int controlSize() {
    return controlSize;
  }

  /** A component of the state at a step from 0, the measurement, to K. */
  public double state(int step, int component) {
    Objects.checkIndex(step, steps + 1);
    return rows()[step * stride + components[Objects.checkIndex(component, components.length)]];
  }

  /** A component of the control that is held from a step, 0 to K − 1, until the next. */
  public double control(int step, int component) {
    Objects.checkIndex(step, steps);
    return rows()[step * stride + controlAt + Objects.checkIndex(component, controlSize)];
  }
}

package dev.parley.solver;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Layout;
import java.util.Objects;

/** One player's part of a {@link Plan}, and like it a view that the next solve overwrites. */
public final class PlayerPlan {
  private final Body body;
  private final Layout layout;
  private final double[] z;
  private final int[] components;

  double cost;

  PlayerPlan(Body body, Layout layout, double[] z) {
    this.body = body;
    this.layout = layout;
    this.z = z;
    components = body.player.model().stateNames().stream().mapToInt(body::component).toArray();
  }

  public String id() {
    return body.player.id();
  }

  public double cost() {
    return cost;
  }

  public int stateSize() {
    return components.length;
  }

  public int controlSize() {
    return body.controlSize;
  }

  /** A component of the state at a step from 0, the measurement, to K. */
  public double state(int step, int component) {
    Objects.checkIndex(step, layout.steps + 1);
    return z[
        step * layout.stride
            + body.stateAt
            + components[Objects.checkIndex(component, components.length)]];
  }

  /** A component of the control that is held from a step, 0 to K − 1, until the next. */
  public double control(int step, int component) {
    Objects.checkIndex(step, layout.steps);
    return z[
        step * layout.stride + body.controlAt + Objects.checkIndex(component, body.controlSize)];
  }
}

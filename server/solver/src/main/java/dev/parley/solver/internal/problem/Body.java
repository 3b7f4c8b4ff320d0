package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.dynamics.BicycleDynamics;
import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.dynamics.PointDynamics;
import dev.parley.solver.internal.dynamics.QuadrotorRates;
import dev.parley.solver.internal.dynamics.RungeKutta;
import dev.parley.solver.internal.dynamics.UnicycleDynamics;
import java.util.Arrays;

/** A player, and where its numbers are in a stage. Its position leads its state. */
public final class Body {
  public final Player player;
  public final int index;
  public final Dynamics dynamics;
  public final double radius;
  public final int stateSize;
  public final int controlSize;

  /** 2 or 3. */
  public final int dimensions;

  /** The state component that is an angle, or −1. */
  public final int heading;

  public final int stateAt;
  public final int controlAt;
  public final int memoAt;
  public final double[] controlMin;
  public final double[] controlMax;

  /** The diagonal of R dt. */
  public final double[] effort;

  /** The control that keeps the player going as it is, within its limits. */
  public final double[] coast;

  Body(Player player, double dt, int index, int stateAt, int controlAt, int memoAt) {
    this.player = player;
    this.index = index;
    this.stateAt = stateAt;
    this.controlAt = controlAt;
    this.memoAt = memoAt;
    Model model = player.model();
    dynamics = dynamics(model, dt);
    radius = player.radius();
    stateSize = dynamics.stateSize();
    controlSize = dynamics.controlSize();
    dimensions = model.stateNames().contains("z") ? 3 : 2;
    heading = model.stateNames().indexOf("heading");
    controlMin = orElse(player.limits().controlMin(), Double.NEGATIVE_INFINITY);
    controlMax = orElse(player.limits().controlMax(), Double.POSITIVE_INFINITY);
    effort = player.cost().controlWeights();
    coast = new double[controlSize];
    double hover =
        model instanceof Model.Quadrotor drone ? drone.mass() * QuadrotorRates.GRAVITY / 4 : 0;
    for (int c = 0; c < controlSize; c++) {
      effort[c] *= dt;
      coast[c] = clamp(c, hover);
    }
  }

  public double clamp(int component, double control) {
    if (control < controlMin[component]) {
      return controlMin[component];
    }
    return control > controlMax[component] ? controlMax[component] : control;
  }

  private double[] orElse(double[] bounds, double none) {
    if (bounds.length > 0) {
      return bounds;
    }
    double[] unbounded = new double[controlSize];
    Arrays.fill(unbounded, none);
    return unbounded;
  }

  static Dynamics dynamics(Model model, double dt) {
    if (model instanceof Model.Bicycle bicycle) {
      return new BicycleDynamics(dt, bicycle.frontLength(), bicycle.rearLength());
    }
    if (model instanceof Model.DoubleIntegrator point) {
      return new PointDynamics(dt, point.dimensions());
    }
    if (model instanceof Model.Quadrotor quadrotor) {
      return new RungeKutta(dt, new QuadrotorRates(quadrotor));
    }
    return new UnicycleDynamics(dt);
  }
}

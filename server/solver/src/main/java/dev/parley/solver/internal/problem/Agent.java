package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.dynamics.BicycleDynamics;
import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.dynamics.Equations;
import dev.parley.solver.internal.dynamics.PointDynamics;
import dev.parley.solver.internal.dynamics.UnicycleDynamics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A player, and where its numbers are in a stage. Its position leads its state here, whatever the
 * model's own order, and has at least two axes: one that the model lacks stays at zero.
 */
public final class Agent {
  public final Player player;
  public final int index;

  /** The place in {@link Layout#subsystems} of what moves it. */
  public final int subsystem;

  public final DiscCover cover;

  /** That of each of its discs. */
  public final double radius;

  public final ControlRates rates;

  /**
   * Where the last values of {@link ControlRates#counted} begin: after the states of all that move
   * with it.
   */
  public int memoryAt;

  /** Which of a plan's futures it is in. Strangers are in all. */
  public int branch;

  public final int stateSize;
  public final int controlSize;

  /**
   * Whether it has a position. If not, its first state stands in for one where a scale is needed.
   */
  public final boolean placed;

  /** Whether its model gives next states, and not rates. */
  public final boolean discrete;

  private final boolean stranger;

  /** 2 or 3. */
  public final int dimensions;

  /** The state component that is an angle, or −1. */
  public final int heading;

  /** For each state component, its place in the model's order, or −1. */
  public final int[] modelOrder;

  public final int stateAt;
  public final int controlAt;
  public final double[] controlMin;
  public final double[] controlMax;

  /** The diagonal of R dt. */
  public final double[] effort;

  /** The control that keeps the player going as it is, within its limits. */
  public final double[] coast;

  /** Its own dynamics, if they are written by hand. */
  public final @Nullable Dynamics builtIn;

  Agent(Player player, double dt, int index, int subsystem, int stateAt, int controlAt) {
    this.player = player;
    this.index = index;
    this.subsystem = subsystem;
    this.stateAt = stateAt;
    this.controlAt = controlAt;
    Model model = player.model();
    builtIn = builtIn(model, dt);
    cover = DiscCover.of(player);
    radius = cover.radius();
    rates = new ControlRates(player);
    modelOrder = modelOrder(model);
    stateSize = modelOrder.length;
    controlSize = model.controlNames().size();
    placed = !model.positionNames().isEmpty();
    stranger = player.stranger().isPresent();
    discrete = model instanceof Model.Discrete;
    dimensions = Math.max(2, model.positionNames().size());
    heading = component("heading");
    controlMin = orElse(player.limits().controlMin(), controlSize, Double.NEGATIVE_INFINITY);
    controlMax = orElse(player.limits().controlMax(), controlSize, Double.POSITIVE_INFINITY);
    if (model instanceof Model.Bicycle) {
      BicycleDynamics.confineSteering(controlMin, controlMax);
    }
    effort = player.cost().controlWeights();
    coast = Equations.areCustom(model) ? player.cost().controlGoal() : new double[controlSize];
    double hover =
        model instanceof Model.Quadrotor drone ? drone.mass() * Equations.GRAVITY / 4 : 0;
    for (int c = 0; c < controlSize; c++) {
      effort[c] *= dt;
      coast[c] = clamp(c, coast[c] + hover);
    }
  }

  /** For a player that is in no layout. */
  public static Agent alone(Player player, double dt) {
    return new Agent(player, dt, 0, 0, 0, player.model().stateNames().size());
  }

  /** Whether the two keep apart: strangers do not see to each other, nor twins in two branches. */
  public boolean meets(Agent other) {
    return (stranger || other.stranger) ? stranger != other.stranger : branch == other.branch;
  }

  public boolean isStranger() {
    return stranger;
  }

  static int[] modelOrder(Model model) {
    List<String> states = model.stateNames();
    List<String> leading = new ArrayList<>(model.positionNames());
    if (leading.isEmpty()) {
      states.stream().filter(name -> !name.equals("heading")).limit(1).forEach(leading::add);
    }
    while (leading.size() < 2) {
      leading.add("");
    }
    return Stream.concat(leading.stream(), states.stream().filter(name -> !leading.contains(name)))
        .mapToInt(states::indexOf)
        .toArray();
  }

  /** The state component with this name, or −1. */
  public int component(String name) {
    int wanted = player.model().stateNames().indexOf(name);
    for (int i = 0; wanted >= 0 && i < modelOrder.length; i++) {
      if (modelOrder[i] == wanted) {
        return i;
      }
    }
    return -1;
  }

  /** Reorders one number per state of the model, which begin at {@code values[from]}. */
  public void arrange(double[] values, int from, double[] result, int to) {
    for (int i = 0; i < stateSize; i++) {
      result[to + i] = modelOrder[i] < 0 ? 0 : values[from + modelOrder[i]];
    }
  }

  public double[] arranged(double[] values) {
    double[] result = new double[stateSize];
    arrange(values, 0, result, 0);
    return result;
  }

  public boolean hasLimits() {
    return Arrays.stream(controlMin).anyMatch(Double::isFinite)
        || Arrays.stream(controlMax).anyMatch(Double::isFinite);
  }

  public double clamp(int component, double control) {
    if (control < controlMin[component]) {
      return controlMin[component];
    }
    return control > controlMax[component] ? controlMax[component] : control;
  }

  static double[] orElse(double[] bounds, int size, double none) {
    if (bounds.length > 0) {
      return bounds;
    }
    double[] unbounded = new double[size];
    Arrays.fill(unbounded, none);
    return unbounded;
  }

  private static @Nullable Dynamics builtIn(Model model, double dt) {
    if (model instanceof Model.Bicycle bicycle) {
      return new BicycleDynamics(dt, bicycle.frontLength(), bicycle.rearLength());
    }
    if (model instanceof Model.DoubleIntegrator point) {
      return new PointDynamics(dt, point.dimensions());
    }

    return model instanceof Model.Unicycle ? new UnicycleDynamics(dt) : null;
  }
}

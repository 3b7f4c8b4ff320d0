package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Agent;
import java.util.List;

/** Translates between a stranger's own model and the unicycle that stands for it. */
public final class StrangerModel {
  private static final double LARGEST_SLIP = 0.9;

  private StrangerModel() {}

  private static boolean isHeaded(Model model) {
    return model.stateNames().containsAll(List.of("heading", "speed"));
  }

  private static int axis(Model model, int axis) {
    return model.stateNames().indexOf(model.positionNames().get(axis));
  }

  /** The places of heading and speed in a state, or else of vx and vy. */
  private static int motion(Model model, int which) {
    return model
        .stateNames()
        .indexOf((isHeaded(model) ? List.of("heading", "speed") : List.of("vx", "vy")).get(which));
  }

  static Observation observe(Model model, double time, double[] state) {
    double first = state[motion(model, 0)];
    double second = state[motion(model, 1)];
    boolean headed = isHeaded(model);
    return new Observation(
        time,
        state[axis(model, 0)],
        state[axis(model, 1)],
        headed ? first : Math.atan2(second, first),
        headed ? second : Math.hypot(first, second));
  }

  /** The lowest (−1) or highest (1) that its limits allow. It is infinite if they do not say. */
  static double accelerationLimit(Player player, int side) {
    double[] bounds = side < 0 ? player.limits().controlMin() : player.limits().controlMax();
    List<String> controls = player.model().controlNames();
    int place = controls.indexOf(isHeaded(player.model()) ? "acceleration" : "ax");
    return bounds.length > 0 && place >= 0 ? bounds[place] : side * Double.POSITIVE_INFINITY;
  }

  static double topSpeed(Player player) {
    double[] bounds = player.limits().stateMax();
    return bounds.length > 0 && isHeaded(player.model())
        ? bounds[motion(player.model(), 1)]
        : Double.POSITIVE_INFINITY;
  }

  /** The speed that its cost asks for, or NaN. */
  static double wantedSpeed(Player player) {
    Cost cost = player.cost();
    double onRoute = cost.route().map(route -> route.speeds()[0]).orElse(0.0);
    if (onRoute != 0) {
      return onRoute;
    }
    boolean counts = cost.stateWeights()[motion(player.model(), 1)] > 0;
    return counts ? observe(player.model(), 0, cost.goal()).speed() : Double.NaN;
  }

  /**
   * Its own states and controls, row by row, along a unicycle's rows. A built-in model is rolled
   * out. Of a custom one, only the pose and the speed are known.
   *
   * @param state as last measured
   * @param measured whether that is the state at step 0
   */
  public static double[] follow(
      Player player, double[] state, boolean measured, double[] unicycle, double dt) {
    Model model = player.model();
    int states = state.length;
    int row = states + model.controlNames().size();
    int steps = unicycle.length / Forecast.ROW - 1;
    double[] rows = new double[(steps + 1) * row];
    for (int k = 0; k <= steps; k++) {
      System.arraycopy(state, 0, rows, k * row, states);
      if (k > 0 || !measured) {
        place(model, unicycle, k * Forecast.ROW, rows, k * row);
      }
    }
    Agent agent = Agent.alone(player, dt);
    Dynamics dynamics = agent.builtIn;
    double[] memo = new double[dynamics == null ? 0 : dynamics.memoSize()];
    for (int k = 0, at = 0; k < steps; k++, at += row) {
      if (dynamics != null) {
        steer(model, rows, at, at + row, dt);
      }
      for (int c = 0; c < agent.controlSize; c++) {
        rows[at + states + c] = agent.clamp(c, rows[at + states + c]);
      }
      if (dynamics != null) {
        dynamics.step(rows, at, at + states, rows, at + row, memo, 0);
      }
    }
    return rows;
  }

  private static void place(Model model, double[] unicycle, int from, double[] rows, int to) {
    double heading = unicycle[from + Forecast.HEADING];
    double speed = unicycle[from + Forecast.SPEED];
    boolean headed = isHeaded(model);
    rows[to + axis(model, 0)] = unicycle[from];
    rows[to + axis(model, 1)] = unicycle[from + 1];
    rows[to + motion(model, 0)] = headed ? heading : speed * Trig.cos(heading);
    rows[to + motion(model, 1)] = headed ? speed : speed * Trig.sin(heading);
  }

  /** Sets the controls that take a built-in model from one row toward the next. */
  private static void steer(Model model, double[] rows, int at, int next, double dt) {
    double first = (rows[next + 2] - rows[at + 2]) / dt;
    if (model instanceof Model.Bicycle car) {
      // Its course, heading + β, is to be the unicycle's heading.
      double travel = 0.5 * dt * (rows[at + 3] + rows[next + 3]);
      double slip = first * dt / (1 + Math.abs(travel) / car.rearLength());
      double bounded = Math.signum(travel) * Math.max(-LARGEST_SLIP, Math.min(LARGEST_SLIP, slip));
      first = Math.atan(Math.tan(bounded) * (1 + car.frontLength() / car.rearLength()));
    }
    rows[at + 4] = first;
    rows[at + 5] = (rows[next + 3] - rows[at + 3]) / dt;
  }
}

package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.ExpressionReader;
import dev.parley.cli.internal.world.ExpressionReader.Expression;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.CustomState;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Integrates the players' models. They move together, since a custom model may read the others. A
 * discrete model goes straight toward its next state, and the others see it where its step began.
 */
final class Plant {
  private static final double[] TIMES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  private final List<PlayerModel> models = new ArrayList<>();
  private final List<List<Expression>> formulas = new ArrayList<>();
  private final List<Boolean> discrete = new ArrayList<>();
  private final List<Vehicle> bodies = new ArrayList<>();

  private final double dt;

  /** Where the discrete models' steps began, or null if there are none. */
  private @Nullable JointState held;

  Plant(Game game) {
    dt = game.getDt();
    for (Player player : game.getPlayersList()) {
      int index = models.size();
      models.add(PlayerModel.of(player.getModel()));
      bodies.add(Vehicle.of(player.getId(), Body.of(player), new Pose(0, 0, 0)));
      List<CustomState> states = player.getModel().getCustom().getStatesList();
      boolean jumps = states.stream().anyMatch(state -> !state.getNext().isEmpty());
      discrete.add(jumps);
      formulas.add(
          states.stream()
              .map(
                  state ->
                      ExpressionReader.read(game, index, jumps ? state.getNext() : state.getRate()))
              .toList());
    }
  }

  boolean hasDiscreteModels() {
    return discrete.contains(true);
  }

  /** Begins a step of the discrete models, which lasts for at most the game's dt. */
  void beginDiscreteStep(double time, List<double[]> states, List<double[]> controls) {
    held = hasDiscreteModels() ? new JointState(time, 0, states, controls) : null;
  }

  /** The states after one classical Runge-Kutta step of ẋ = f(x, controls) + disturbances. */
  List<double[]> step(
      double time,
      List<double[]> states,
      List<double[]> controls,
      List<double[]> disturbances,
      double seconds) {
    List<double[]> end = states.stream().map(double[]::clone).toList();
    List<double[]> point = states.stream().map(double[]::clone).toList();
    double[][] rates = new double[states.size()][];
    for (int stage = 0; stage < TIMES.length; stage++) {
      for (int i = 0; held != null && i < rates.length; i++) {
        if (discrete.get(i)) {
          System.arraycopy(held.states().get(i), 0, point.get(i), 0, point.get(i).length);
        }
      }
      JointState at = new JointState(time + TIMES[stage] * seconds, 0, point, controls);
      Arrays.setAll(rates, player -> rate(player, at));
      double next = TIMES[(stage + 1) % TIMES.length] * seconds;
      for (int i = 0; i < rates.length; i++) {
        for (int c = 0; c < rates[i].length; c++) {
          double rate = rates[i][c] + disturbances.get(i)[c];
          end.get(i)[c] += WEIGHTS[stage] * seconds * rate;
          point.get(i)[c] = states.get(i)[c] + next * rate;
        }
      }
    }
    return end;
  }

  private double[] rate(int player, JointState at) {
    if (discrete.get(player)) {
      JointState began = Objects.requireNonNull(held);
      double[] state = began.states().get(player);
      double[] rate = new double[state.length];
      Arrays.setAll(rate, c -> (formulas.get(player).get(c).valueAt(began) - state[c]) / dt);
      return rate;
    }
    return formulas.get(player).isEmpty()
        ? models.get(player).rate(at.states().get(player), at.controls().get(player))
        : formulas.get(player).stream().mapToDouble(rate -> rate.valueAt(at)).toArray();
  }

  /** What can be seen of the players in these states. */
  List<Vehicle> vehicles(List<double[]> states) {
    List<Vehicle> vehicles = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      PlayerModel model = models.get(i);
      vehicles.add(bodies.get(i).movedTo(model.facing(states.get(i)), model.speed(states.get(i))));
    }
    return vehicles;
  }
}

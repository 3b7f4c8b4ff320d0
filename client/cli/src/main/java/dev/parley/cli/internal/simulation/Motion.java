package dev.parley.cli.internal.simulation;

import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rates of all the players together, since a custom model's may read the others. */
final class Motion {
  private static final double[] TIMES = {0, 0.5, 0.5, 1};
  private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  private final List<Dynamics> models = new ArrayList<>();
  private final List<List<Formula.Value>> customRates = new ArrayList<>();

  private final double[][] start;
  private final double[][] point;
  private final double[][] rates;

  Motion(Game game) {
    start =
        game.getPlayersList().stream()
            .map(player -> new double[player.getStateCount()])
            .toArray(double[][]::new);
    point = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
    rates = new double[start.length][];
    for (Player player : game.getPlayersList()) {
      int index = models.size();
      models.add(Dynamics.of(player.getModel()));
      customRates.add(
          player.getModel().getCustom().getStatesList().stream()
              .map(state -> Formula.read(game, index, state.getRate()))
              .toList());
    }
  }

  /** One classical Runge-Kutta step of ẋ = f(x, controls) + disturbances, in place. */
  void step(
      double time,
      double[][] states,
      double[][] controls,
      double[][] disturbances,
      double seconds) {
    for (int i = 0; i < states.length; i++) {
      System.arraycopy(states[i], 0, start[i], 0, start[i].length);
      System.arraycopy(states[i], 0, point[i], 0, point[i].length);
    }
    for (int stage = 0; stage < TIMES.length; stage++) {
      for (int i = 0; i < states.length; i++) {
        rates[i] = rate(i, time + TIMES[stage] * seconds, controls);
      }
      double next = TIMES[(stage + 1) % TIMES.length] * seconds;
      for (int i = 0; i < states.length; i++) {
        for (int c = 0; c < states[i].length; c++) {
          double rate = rates[i][c] + disturbances[i][c];
          states[i][c] += WEIGHTS[stage] * seconds * rate;
          point[i][c] = start[i][c] + next * rate;
        }
      }
    }
  }

  private double[] rate(int player, double time, double[][] controls) {
    return customRates.get(player).isEmpty()
        ? models.get(player).rate(point[player], controls[player])
        : customRates.get(player).stream()
            .mapToDouble(rate -> rate.at(time, point, controls))
            .toArray();
  }
}

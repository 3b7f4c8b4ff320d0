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

  Motion(Game game) {
    for (Player player : game.getPlayersList()) {
      int index = models.size();
      models.add(Dynamics.of(player.getModel()));
      customRates.add(
          player.getModel().getCustom().getStatesList().stream()
              .map(state -> Formula.read(game, index, state.getRate()))
              .toList());
    }
  }

  /** One classical Runge-Kutta step of ẋ = f(x, controls) + disturbances. */
  double[][] step(
      double time,
      double[][] states,
      double[][] controls,
      double[][] disturbances,
      double seconds) {
    double[][] point = states;
    double[][] end = states;
    for (int stage = 0; stage < TIMES.length; stage++) {
      double[][] rates =
          add(rates(time + TIMES[stage] * seconds, point, controls), 1, disturbances);
      end = add(end, WEIGHTS[stage] * seconds, rates);
      point = add(states, TIMES[(stage + 1) % TIMES.length] * seconds, rates);
    }
    return end;
  }

  private double[][] rates(double time, double[][] states, double[][] controls) {
    double[][] rates = new double[states.length][];
    Arrays.setAll(
        rates,
        i ->
            customRates.get(i).isEmpty()
                ? models.get(i).rate(states[i], controls[i])
                : customRates.get(i).stream()
                    .mapToDouble(rate -> rate.at(time, states, controls))
                    .toArray());
    return rates;
  }

  private static double[][] add(double[][] a, double factor, double[][] b) {
    double[][] sum = new double[a.length][];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i].clone();
      for (int j = 0; j < sum[i].length; j++) {
        sum[i][j] += factor * b[i][j];
      }
    }
    return sum;
  }
}

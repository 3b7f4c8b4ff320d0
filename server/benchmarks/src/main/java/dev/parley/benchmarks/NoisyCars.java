package dev.parley.benchmarks;

import dev.parley.v1.Bicycle;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/** Cars that follow their controls for a tick at a time, under the ramp merge's plant noise. */
final class NoisyCars {
  static final double TICK_SECONDS = 0.01;

  /** A run is over when the merge is. */
  static final int TICKS = 300;

  private static final double NOISE_RADIUS = 0.08;
  private static final double[] NOISE = {0.02, 0.02, 0.22, 0.075};

  final String[] ids;
  final double[][] states;

  private final Random random;
  private final dev.parley.v1.Game game;

  NoisyCars(dev.parley.v1.Game game, long seed) {
    ids = game.getPlayersList().stream().map(car -> car.getId()).toArray(String[]::new);
    states =
        game.getPlayersList().stream()
            .map(car -> car.getStateList().stream().mapToDouble(x -> x).toArray())
            .toArray(double[][]::new);
    random = new Random(seed);
    this.game = game;
  }

  Map<String, double[]> byId() {
    Map<String, double[]> byId = new LinkedHashMap<>();
    for (int i = 0; i < ids.length; i++) {
      byId.put(ids[i], states[i]);
    }
    return byId;
  }

  void follow(dev.parley.v1.Plan plan) {
    for (int i = 0; i < ids.length; i++) {
      move(i, plan.getPlayers(i).getControl(0), plan.getPlayers(i).getControl(1));
    }
  }

  void move(int index, double steer, double acceleration) {
    double[] car = states[index];
    double speed = car[3] + 0.5 * TICK_SECONDS * acceleration;
    Bicycle axles = game.getPlayers(index).getModel().getBicycle();
    double rear = axles.getRearLength();
    double slip =
        rear == 0 ? 0 : Math.atan(Math.tan(steer) * rear / (rear + axles.getFrontLength()));
    double yawRate = rear == 0 ? steer : speed * Math.sin(slip) / rear;
    double heading = car[2] + slip + 0.5 * TICK_SECONDS * yawRate;
    car[0] += TICK_SECONDS * speed * Math.cos(heading);
    car[1] += TICK_SECONDS * speed * Math.sin(heading);
    car[2] += TICK_SECONDS * yawRate;
    car[3] += TICK_SECONDS * acceleration;
    for (int c = 0; c < NOISE.length; c++) {
      // A full-size car is shaken as its scale model would be, by Froude's law.
      double slower = Math.sqrt(game.getPlayers(index).getRadius() / NOISE_RADIUS);
      car[c] +=
          TICK_SECONDS
              * NOISE[c]
              * (c < 2 ? slower : c == 2 ? 1 / slower : 1)
              * random.nextDouble(-1, 1);
    }
  }
}

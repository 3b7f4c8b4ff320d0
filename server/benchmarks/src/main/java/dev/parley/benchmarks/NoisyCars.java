package dev.parley.benchmarks;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/**
 * Unicycles that follow their controls for a tick at a time, under the ramp merge's plant noise.
 */
final class NoisyCars {
  static final double TICK_SECONDS = 0.01;

  /** A run is over when the merge is. */
  static final int TICKS = 300;

  private static final double[] NOISE = {0.02, 0.02, 0.22, 0.075};

  final String[] ids;
  final double[][] states;

  private final Random random;

  NoisyCars(dev.parley.v1.Game game, long seed) {
    ids = game.getPlayersList().stream().map(car -> car.getId()).toArray(String[]::new);
    states =
        game.getPlayersList().stream()
            .map(car -> car.getStateList().stream().mapToDouble(x -> x).toArray())
            .toArray(double[][]::new);
    random = new Random(seed);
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

  void move(int index, double yawRate, double acceleration) {
    double[] car = states[index];
    double heading = car[2] + 0.5 * TICK_SECONDS * yawRate;
    double speed = car[3] + 0.5 * TICK_SECONDS * acceleration;
    car[0] += TICK_SECONDS * speed * Math.cos(heading);
    car[1] += TICK_SECONDS * speed * Math.sin(heading);
    car[2] += TICK_SECONDS * yawRate;
    car[3] += TICK_SECONDS * acceleration;
    for (int c = 0; c < NOISE.length; c++) {
      car[c] += TICK_SECONDS * NOISE[c] * random.nextDouble(-1, 1);
    }
  }
}

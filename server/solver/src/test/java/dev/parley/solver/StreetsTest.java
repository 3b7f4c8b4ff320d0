package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.testing.Street;
import dev.parley.solver.testing.Streets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every scene, driven to its end by every kind of steered player. */
class StreetsTest {
  private static final double LONGEST_SECONDS = 40;

  static Stream<Arguments> runs() {
    List<Arguments> runs = new ArrayList<>();
    for (Streets scene : Streets.values()) {
      int seed = 0;
      for (Street.Ego ego : Street.Ego.values()) {
        runs.add(Arguments.of(scene, ego, seed++, 1, 0.1));
        runs.add(Arguments.of(scene, ego, seed++, 0.1, 0.1));
        runs.add(Arguments.of(scene, ego, seed++, 1, 0.05));
        runs.add(Arguments.of(scene, ego, seed++, 1, 0.4));
      }
    }
    return runs.stream();
  }

  @ParameterizedTest(name = "{0} by {1}, seed {2}, scale {3}, tick {4}")
  @MethodSource("runs")
  void arrivesOnTheRoadWithNoContact(
      Streets scene, Street.Ego ego, int seed, double scale, double tick) {
    Street street = scene.build(ego, scale, seed);
    street.tick = tick;
    while (!hasArrived(scene, street)) {
      street.step();
      assertThat(street.leastGap).as("gap at %.2f s", street.time).isPositive();
      assertThat(offRoad(scene, ego, street.ego))
          .as("off the road at %.2f s", street.time)
          .isNegative();
      assertThat(street.time)
          .as("at (%.1f, %.1f)", street.ego[0], street.ego[1])
          .isLessThan(LONGEST_SECONDS);
    }
  }

  private static boolean hasArrived(Streets scene, Street street) {
    return Math.abs(street.ego[1]) < 0.5
        && switch (scene) {
          case CROSSING, WALKER -> street.ego[0] > 60;
          case MERGE -> street.ego[0] > 50;
          case LEADER -> street.time > 14 && street.ego[3] > 3;
          case BLIND_LANE -> street.time > 5;
        };
  }

  /** How far the furthest corner is beyond an edge. */
  private static double offRoad(Streets scene, Street.Ego kind, double[] ego) {
    double length = kind == Street.Ego.POINT ? 0 : Street.LENGTH;
    double heading = kind == Street.Ego.POINT ? 0 : ego[2];
    double furthest = Double.NEGATIVE_INFINITY;
    for (double along : new double[] {-0.5 * length, 0, 0.5 * length}) {
      for (double across : new double[] {-0.5 * Street.WIDTH, 0.5 * Street.WIDTH}) {
        double x = ego[0] + along * Math.cos(heading) - across * Math.sin(heading);
        double y = ego[1] + along * Math.sin(heading) + across * Math.cos(heading);
        double right =
            switch (scene) {
              case MERGE -> -5.25 + 0.35 * Math.max(0, Math.min(10, x - 35));
              case BLIND_LANE -> -5.25;
              default -> -1.75;
            };
        furthest = Math.max(furthest, Math.max(y - 1.75, right - y));
      }
    }
    return furthest;
  }
}

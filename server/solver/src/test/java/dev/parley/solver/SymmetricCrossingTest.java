package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.testing.Street;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planners that are strangers to each other come to a crossing all alike, and all at once. */
class SymmetricCrossingTest {

  @ParameterizedTest
  @CsvSource({"2, 0", "2, 1", "3, 0", "3, 1", "4, 1"})
  void allGetThrough(int count, double noise) {
    Random random = new Random(count);
    List<Street> arms = new ArrayList<>();
    for (int arm = 0; arm < count; arm++) {
      Street street = new Street(Street.Ego.BICYCLE, 1, 0, 8, 8, Street.lane(), random.nextLong());
      street.noise = noise;
      for (int other = 1; other < count; other++) {
        street.add(0, 0, 0, 0, (self, at) -> 0);
      }
      arms.add(street);
    }
    while (arms.stream().anyMatch(street -> street.ego[0] < 45)) {
      for (int arm = 0; arm < count; arm++) {
        for (int i = 1; i < count; i++) {
          int other = (arm + i) % count;
          show(arms.get(other).ego, other - arm, arms.get(arm).others.get(i - 1));
        }
      }
      for (Street street : arms) {
        street.step();
        assertThat(street.leastGap).as("gap at %.1f s", street.time).isPositive();
        assertThat(street.time).as("at x = %.1f", street.ego[0]).isLessThan(40);
      }
    }
  }

  /** Each has a frame of its own, in which the middle of the crossing is at (30, 1.75). */
  private static void show(double[] ego, int quarterTurns, Street.Other as) {
    double angle = 0.5 * Math.PI * quarterTurns;
    double x = ego[0] - 30;
    double y = ego[1] - 1.75;
    as.x = 30 + x * Math.cos(angle) - y * Math.sin(angle);
    as.y = 1.75 + x * Math.sin(angle) + y * Math.cos(angle);
    as.heading = ego[2] + angle;
    as.speed = ego[3];
  }
}

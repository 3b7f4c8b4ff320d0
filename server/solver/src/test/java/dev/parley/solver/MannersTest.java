package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.testing.Street;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a steered player behaves among others, in a closed loop. */
class MannersTest {
  private static final List<double[]> TWO_LANES =
      List.of(new double[] {-500, -5.25, 900, -5.25}, Street.lane().get(1));

  @ParameterizedTest
  @EnumSource(Street.Ego.class)
  void doesNotBrakeInFrontOfAFollowerOnAFreeRoad(Street.Ego ego) {
    Street street = new Street(ego, 1, 0, 12, 12, Street.lane(), 1);
    street.add(-14, 0, 0, 14, Street.following(18, 0.5, 1.75));

    while (street.time < 8) {
      street.step();
      assertThat(street.ego[3]).as("speed at %.1f s", street.time).isCloseTo(12, within(0.1));
    }
    assertThat(street.leastGap).isPositive();
  }

  @ParameterizedTest
  @EnumSource(Street.Ego.class)
  void doesNotWeaveBehindASlowerLeader(Street.Ego ego) {
    Street street = new Street(ego, 1, 0, 12, 15, Street.lane(), 2);
    street.add(30, 0, 0, 8, (self, at) -> 0);

    while (street.time < 12) {
      street.step();
      assertThat(street.ego[1]).as("offset at %.1f s", street.time).isCloseTo(0, within(0.15));
    }
    assertThat(street.ego[3]).isCloseTo(8, within(0.5));
    assertThat(street.leastGap).isPositive();
  }

  /** The first, the least and the most, while the ego asks for the short gap in front of a car. */
  private static double[] courtesy(Street.Rule driver, int seed) {
    Street street = new Street(Street.Ego.BICYCLE, 1, -3.5, 5, 7, TWO_LANES, seed);
    street.add(4, 0, 0, 5, (self, at) -> 0);
    street.add(-6, 0, 0, 5, driver);
    double[] seen = new double[50];
    Arrays.setAll(
        seen, i -> street.step().players().get(2).stranger().orElseThrow().belief().courtesy());
    assertThat(street.leastGap).isPositive();
    return new double[] {
      seen[0], Arrays.stream(seen).min().orElseThrow(), Arrays.stream(seen).max().orElseThrow()
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aPoliteDriversCourtesyRises(int seed) {
    double[] courtesy = courtesy(Street.following(8, 0.6, 3), seed);

    assertThat(courtesy[2]).isGreaterThan(2 * courtesy[0]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aRudeDriversCourtesyFalls(int seed) {
    double[] courtesy = courtesy((self, at) -> 0, seed);

    assertThat(courtesy[1]).isLessThan(0.5 * courtesy[0]);
    assertThat(courtesy[2]).isLessThan(0.5);
  }

  @ParameterizedTest
  @EnumSource(Street.Ego.class)
  void doesNotWaitForGoodOnOneWhoWaits(Street.Ego ego) {
    for (int side : new int[] {-1, 1}) {
      Street street = new Street(ego, 1, 0, 6, 6, Street.lane(), 3);
      // It rolls up to the crossing, and stops with its nose a metre short of the lane.
      street.add(
          20,
          17 * side,
          -side * Math.PI / 2,
          6,
          (self, at) -> -self.speed * self.speed / Math.max(0.01, 2 * (side * self.y - 5)));

      while (street.ego[0] < 30) {
        street.step();
        assertThat(street.time).as("at x = %.1f", street.ego[0]).isLessThan(20);
      }
      assertThat(street.leastGap).isPositive();
    }
  }
}

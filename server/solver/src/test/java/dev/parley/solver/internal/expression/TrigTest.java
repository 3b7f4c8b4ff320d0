package dev.parley.solver.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrigTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 10, 1e3, 2e5, 1e300})
  void agreesWithTheStandardLibrary(double range) {
    double worst =
        new Random(1)
            .doubles(50_000, -range, range)
            .map(
                x ->
                    Math.max(
                        Math.abs(Trig.sin(x) - StrictMath.sin(x)),
                        Math.abs(Trig.cos(x) - StrictMath.cos(x))))
            .max()
            .orElseThrow();

    assertThat(worst).isLessThan(3e-16);
    assertThat(Trig.sin(Double.POSITIVE_INFINITY) + Trig.cos(Double.NaN)).isNaN();
  }

  @Test
  void theArctangentIsThatOfMath() {
    Random random = new Random(2);
    for (int i = 0; i < 100_000; i++) {
      double y = random.nextGaussian() * Math.exp(3 * random.nextGaussian());
      double x = random.nextGaussian();
      assertThat(Trig.atan2(y, x) / Math.atan2(y, x)).isCloseTo(1, within(5e-16));
    }
    double[] special = {
      0, -0.0, 1, -1, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
    };
    for (double y : special) {
      for (double x : special) {
        assertThat((Double) Trig.atan2(y, x)).isEqualTo((Double) Math.atan2(y, x));
      }
    }
  }
}

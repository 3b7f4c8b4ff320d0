package dev.parley.solver.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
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
}

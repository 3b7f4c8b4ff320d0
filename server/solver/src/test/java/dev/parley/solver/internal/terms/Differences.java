package dev.parley.solver.internal.terms;

import static dev.parley.solver.testing.Calculus.slope;
import static dev.parley.solver.testing.Calculus.slopes;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.internal.newton.Probe;
import dev.parley.solver.testing.StageVariables;
import java.util.Arrays;

/** Checks the terms' derivatives against central differences. */
final class Differences {
  private static final double H = 1e-6;

  private Differences() {}

  static void assertGradient(Probe probe, StageVariables variables, double[] z) {
    double[] gradient = probe.gradient(z);
    for (int i : variables.free()) {
      double own = slope(at -> probe.objective(variables.owner(i), at), z, i, H);
      assertThat(gradient[i]).as("variable %d", i).isCloseTo(own, within(1e-6));
      if (probe.hasPotential()) {
        assertThat(gradient[i])
            .as("potential in %d", i)
            .isCloseTo(slope(probe::potential, z, i, H), within(1e-6));
      }
    }
  }

  static void assertCurvature(Probe probe, StageVariables variables, double[] z) {
    for (int k = 0; k <= variables.game.steps(); k++) {
      double[][] curvature = probe.curvature(z, k);
      int stage = k * variables.stride;
      for (int j = k == 0 ? variables.stateSize : 0; j < variables.stride; j++) {
        int column = j;
        double[] expected =
            Arrays.copyOfRange(
                slopes(probe::gradient, z, stage + j, H), stage, stage + variables.stride);
        assertThat(vector(variables.stride, i -> curvature[i][column]))
            .as("step %d, column %d", k, j)
            .containsExactly(expected, within(1e-5));
      }
    }
  }
}

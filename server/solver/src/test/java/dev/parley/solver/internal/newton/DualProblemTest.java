package dev.parley.solver.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.testing.Calculus;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DualProblemTest {
  /** S = A H⁻¹ Aᵀ for a diagonal H. */
  private static void pose(DualProblem dual, double[][] a, double[] h) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        dual.s[i][j] = 0;
        for (int c = 0; c < h.length; c++) {
          dual.s[i][j] += a[i][c] * a[j][c] / h[c];
        }
      }
    }
  }

  private static double[][] rows(int count, int size, Random random) {
    return IntStream.range(0, count)
        .mapToObj(i -> Calculus.vector(size, c -> random.nextGaussian()))
        .toArray(double[][]::new);
  }

  @Test
  void itsSolutionIsComplementaryEvenWithMoreRowsThanVariables() {
    Random random = new Random(1);
    DualProblem dual = new DualProblem(30);
    for (int trial = 0; trial < 200; trial++) {
      int count = 1 + random.nextInt(30);
      int size = 1 + random.nextInt(20);
      pose(dual, rows(count, size, random), Calculus.vector(size, c -> 1));
      for (int i = 0; i < count; i++) {
        dual.p[i] = random.nextGaussian();
        dual.give[i] = 1e-3;
        dual.lambda[i] = random.nextInt(2) * random.nextDouble();
        dual.y[i] = dual.lambda[i];
        dual.equality[i] = random.nextInt(8) == 0;
      }
      assertThat(dual.solve(count)).isTrue();
      for (int i = 0; i < count; i++) {
        double slack = dual.p[i] + dual.give[i] * (dual.y[i] - dual.lambda[i]);
        for (int j = 0; j < count; j++) {
          slack += dual.s[i][j] * dual.y[j];
        }
        assertThat(dual.equality[i] ? slack : Math.min(slack, dual.y[i]))
            .isCloseTo(0, within(1e-7));
      }
    }
  }

  @Test
  void removingASpringGivesTheProductsOfTheMatrixWithoutIt() {
    Random random = new Random(2);
    double[][] a = rows(5, 3, random);
    a[0] = new double[] {1, 0, 0};
    DualProblem with = new DualProblem(5);
    DualProblem without = new DualProblem(5);
    pose(with, a, new double[] {2 + 50, 3, 4});
    pose(without, a, new double[] {2, 3, 4});
    assertThat(with.removeSpring(5, 0, 53)).as("more than H has").isFalse();
    assertThat(with.removeSpring(5, 0, 50)).isTrue();
    for (int i = 0; i < 5; i++) {
      assertThat(with.s[i]).containsExactly(without.s[i], within(1e-12));
    }
  }
}

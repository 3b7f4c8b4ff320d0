package dev.parley.solver.internal.dynamics;

import static dev.parley.solver.testing.Calculus.dot;
import static dev.parley.solver.testing.Calculus.gradient;
import static dev.parley.solver.testing.Calculus.slopes;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Model;
import dev.parley.solver.internal.newton.Probe;
import dev.parley.solver.testing.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("dev.parley.solver.testing.Games#models")
class DynamicsTest {
  private static final double DT = 0.3;
  private static final int MEMO_AT = 5;

  private final Random random = new Random(1);
  private final Model model;
  private final Dynamics dynamics;
  private final Jacobian jacobian;
  // Vectors have other players' numbers before, between and after this one's state and control.
  private final int x;
  private final int u;
  private final int end;
  private final int size;
  private final int n;
  private final double[] memo;

  DynamicsTest(Model model) {
    this.model = model;
    dynamics = Probe.dynamics(model, DT);
    jacobian = new Jacobian(dynamics.sparsity());
    n = model.stateNames().size();
    x = Probe.NEIGHBOUR_STATES;
    u = n + 2 * x + Probe.NEIGHBOUR_CONTROLS;
    end = u + model.controlNames().size();
    size = end + Probe.NEIGHBOUR_CONTROLS;
    memo = new double[MEMO_AT + dynamics.memoSize()];
  }

  @Test
  void stepIsOneRungeKuttaStep() {
    for (double[] z : points()) {
      assertThat(stepAndLinearise(z)).containsExactly(reference(z), within(1e-13));
    }
  }

  @Test
  void pullBackAppliesTheTransposedJacobians() {
    for (double[] z : points()) {
      stepAndLinearise(z);
      double[] v = randomVector(size);
      double[] mu = Arrays.copyOfRange(v, x, x + n);
      double[] slopes = gradient(at -> dot(mu, reference(at)), z, 1e-6);
      double[] expected = vector(size, i -> isOwn(i) ? slopes[i] : v[i]);

      assertThat(pulledBack(v)).containsExactly(expected, within(1e-7));
    }
  }

  @Test
  void pushForwardIsTheTransposeOfPullBack() {
    stepAndLinearise(randomVector(size));
    double[] change = Arrays.copyOf(randomVector(size), size + n);
    double[] v = randomVector(size);
    double[] pulled = pulledBack(v);

    jacobian.pushForward(memo, MEMO_AT, change, x, u, size);

    assertThat(dot(Arrays.copyOfRange(v, x, x + n), Arrays.copyOfRange(change, size, size + n)))
        .isCloseTo(dot(vector(size, i -> isOwn(i) ? pulled[i] : 0), change), within(1e-12));
  }

  @Test
  void curvaturesAreTheSecondDerivatives() {
    for (double[] z : points()) {
      stepAndLinearise(z);
      double[] mu = randomVector(n);
      Sparsity sparsity = dynamics.sparsity();
      Curvatures curvatures = new Curvatures(1, size, size, 0, 1 + sparsity.curvedRows.length);
      double[] costate = new double[2 * size];
      System.arraycopy(mu, 0, costate, size + x, n);
      curvatures.along(Arrays.copyOf(z, 2 * size), memo, costate);
      curvatures.compute(dynamics, x, MEMO_AT, 1);

      double[][] q = new double[size][size];
      for (int e = 0; e < sparsity.curvedRows.length; e++) {
        int i = sparsity.curvedRows[e] + (sparsity.curvedRows[e] < n ? x : u - n);
        int j = sparsity.curvedColumns[e] + (sparsity.curvedColumns[e] < n ? x : u - n);
        assertThat(i).isGreaterThanOrEqualTo(j);
        q[i][j] = curvatures.entries[1 + e];
        q[j][i] = q[i][j];
      }
      for (int i = 0; i < size; i++) {
        double[] expected =
            slopes(at -> gradient(w -> dot(mu, reference(w)), at, 1e-4), z, i, 1e-4);
        assertThat(q[i]).as("row %d", i).containsExactly(expected, within(1e-5));
      }
    }
  }

  @Test
  void pullBackRowsPullsBackEachChosenRow() {
    stepAndLinearise(randomVector(size));
    double[][] before = randomMatrix();
    double[][] q = copy(before);

    jacobian.pullBackRows(memo, MEMO_AT, q, 1, size - 2, x, u);

    for (int i = 0; i < size; i++) {
      double[] expected = i >= 1 && i < size - 2 ? pulledBack(before[i]) : before[i];
      assertThat(q[i]).as("row %d", i).containsExactly(expected, within(1e-13));
    }
  }

  @Test
  void pullBackColumnsPullsBackEachChosenColumn() {
    stepAndLinearise(randomVector(size));
    double[][] before = randomMatrix();
    double[][] q = copy(before);

    jacobian.pullBackColumns(memo, MEMO_AT, q, x + n, x, u);

    for (int j = 0; j < size; j++) {
      double[] expected = j < x + n ? pulledBack(column(before, j)) : column(before, j);
      assertThat(column(q, j)).as("column %d", j).containsExactly(expected, within(1e-13));
    }
  }

  /** Rest, random points, and one with a heading of many turns and a hard turn under way. */
  private List<double[]> points() {
    List<double[]> points =
        new ArrayList<>(Stream.generate(() -> randomVector(size)).limit(6).toList());
    points.add(new double[size]);
    if (model.stateNames().contains("heading")) {
      double[] spinning = randomVector(size);
      spinning[x + 2] = -20;
      spinning[u] = model instanceof Model.Bicycle ? 1.4 : 15;
      points.add(spinning);
    }
    return points;
  }

  private boolean isOwn(int i) {
    return (i >= x && i < x + n) || (i >= u && i < end);
  }

  private double[] reference(double[] z) {
    return Rules.step(model, Arrays.copyOfRange(z, x, x + n), Arrays.copyOfRange(z, u, end), DT);
  }

  private double[] stepAndLinearise(double[] z) {
    double[] next = new double[1 + n];
    dynamics.step(z, x, u, next, 1, memo, MEMO_AT);
    dynamics.lineariseAll(Arrays.copyOf(z, 2 * size), x, u, size, memo, MEMO_AT, 0);
    return Arrays.copyOfRange(next, 1, next.length);
  }

  private double[] pulledBack(double[] v) {
    double[] result = v.clone();
    jacobian.pullBack(memo, MEMO_AT, result, x, u);
    return result;
  }

  private double[] randomVector(int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  private double[][] randomMatrix() {
    return Stream.generate(() -> randomVector(size)).limit(size).toArray(double[][]::new);
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  private static double[] column(double[][] matrix, int j) {
    return vector(matrix.length, i -> matrix[i][j]);
  }
}

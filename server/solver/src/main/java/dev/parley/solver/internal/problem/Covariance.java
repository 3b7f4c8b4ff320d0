package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.kernel.Fma;
import dev.parley.solver.internal.kernel.Kernel;
import dev.parley.solver.internal.kernel.KernelCache;
import java.util.Arrays;

/**
 * One subsystem's Σ in the Kalman filter of {@link Compliance}: the lower triangle, row by row.
 *
 * <pre>Σ ← F diag(Σ, (R dt)⁻¹) Fᵀ,   then Σ ← (Σ⁻¹ + Q dt)⁻¹, one weight at a time</pre>
 */
final class Covariance {
  private final Subsystem subsystem;
  private final Kernel<CovarianceKernel> kernel;
  private final int n;
  private final int size;
  private final double[] entries;

  /** The states' weights, and then the reciprocals of the controls'. */
  private final double[] weights;

  /** Each row is pushed forward into its own far end. */
  private final double[][] product;

  private final double[] row;

  Covariance(Subsystem subsystem) {
    this.subsystem = subsystem;
    kernel = KernelCache.SHARED.of(new CovarianceShape(subsystem.jacobian.sparsity));
    n = subsystem.stateSize;
    size = n + subsystem.controlSize;
    entries = new double[at(n, 0)];
    weights = new double[size];
    product = new double[n][size + n];
    row = new double[size + n];
  }

  static int at(int i, int j) {
    return i >= j ? i * (i + 1) / 2 + j : at(j, i);
  }

  /** Adds each state's variance, as a mean over the horizon, at its place. */
  void addMeans(Iterate point, double[] means) {
    Layout layout = point.layout;
    Arrays.fill(entries, 0);
    for (int j = 0; j < size; j++) {
      weights[j] =
          j < n
              ? Math.max(0, layout.stiffness[subsystem.stateAt + j])
              : 1 / layout.stiffness[subsystem.controlAt + j - n];
    }
    CovarianceKernel code = kernel.get(layout.steps);
    double share = 1.0 / layout.steps;
    for (int k = 0; k < layout.steps; k++) {
      if (code == null) {
        predict(point.memo, point.memoAt(subsystem, k));
        correct();
      } else {
        code.advance(entries, weights, point.memo, point.memoAt(subsystem, k));
      }
      for (int i = 0; i < n; i++) {
        means[subsystem.stateAt + i] += share * entries[at(i, i)];
      }
    }
  }

  private void predict(double[] memo, int memoAt) {
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < size; i++) {
        row[i] = i < n && j < n ? entries[at(i, j)] : i == j ? weights[j] : 0;
      }
      subsystem.jacobian.pushForward(memo, memoAt, row, 0, n, size);
      for (int i = 0; i < n; i++) {
        product[i][j] = row[size + i];
      }
    }
    for (int i = 0; i < n; i++) {
      subsystem.jacobian.pushForward(memo, memoAt, product[i], 0, n, size);
      System.arraycopy(product[i], size, entries, at(i, 0), i + 1);
    }
  }

  private void correct() {
    for (int c = 0; c < n; c++) {
      for (int i = 0; i < n; i++) {
        row[i] = entries[at(i, c)];
      }
      double gain = -weights[c] / (1 + weights[c] * row[c]);
      for (int i = 0, e = 0; i < n; i++) {
        for (int j = 0; j <= i; j++, e++) {
          entries[e] = Fma.of(gain * row[i], row[j], entries[e]);
        }
      }
    }
  }
}

package dev.parley.solver.internal.dynamics;

import java.util.Arrays;

/** Minimises ‖J x + r‖² + Σ damping · x² within bounds, for a few unknowns. It never allocates. */
public final class BoundedLeastSquares {
  /** J, by column. */
  public final double[][] columns;

  public final double[] residual;

  /** An unknown with none, and no effect, stays as near zero as it may. */
  public final double[] damping;

  public final double[] lower;
  public final double[] upper;
  public final double[] solution;

  private final double[][] normal;
  private final boolean[] held;

  public BoundedLeastSquares(int rows, int unknowns) {
    columns = new double[unknowns][rows];
    residual = new double[rows];
    damping = new double[unknowns];
    lower = new double[unknowns];
    upper = new double[unknowns];
    solution = new double[unknowns];
    normal = new double[unknowns][unknowns + 1];
    held = new boolean[unknowns];
  }

  /** Holds each unknown that crosses a bound there, and lets the others make up for it. */
  public void solve() {
    Arrays.fill(held, false);
    for (boolean crossed = true; crossed; ) {
      solveFree();
      crossed = false;
      for (int i = 0; i < held.length; i++) {
        if (!held[i] && (solution[i] < lower[i] || solution[i] > upper[i])) {
          solution[i] = Math.max(lower[i], Math.min(upper[i], solution[i]));
          held[i] = true;
          crossed = true;
        }
      }
    }
  }

  /** One row of J x + r. */
  public double residualAtSolution(int row) {
    double sum = residual[row];
    for (int i = 0; i < solution.length; i++) {
      sum += columns[i][row] * solution[i];
    }
    return sum;
  }

  /** Gauss-Jordan elimination on the normal equations, which need no pivoting. */
  private void solveFree() {
    int n = held.length;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        normal[i][j] = held[i] ? 0 : dot(columns[i], columns[j]);
      }
      normal[i][i] += held[i] ? 1 : damping[i] + Double.MIN_NORMAL;
      normal[i][n] = held[i] ? solution[i] : -dot(columns[i], residual);
    }
    for (int pivot = 0; pivot < n; pivot++) {
      for (int i = 0; i < n; i++) {
        double factor = i == pivot ? 0 : normal[i][pivot] / normal[pivot][pivot];
        for (int j = pivot; j <= n && factor != 0; j++) {
          normal[i][j] -= factor * normal[pivot][j];
        }
      }
    }
    for (int i = 0; i < n; i++) {
      solution[i] = normal[i][n] / normal[i][i];
    }
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}

package dev.parley.solver.internal.dynamics;

import java.util.Arrays;

/**
 * One classical Runge-Kutta step of any {@link Rates}, differentiated exactly:
 *
 * <pre>w_i = (x + t_i g(w_(i−1)), u),   x⁺ = x + Σ b_i g(w_i)</pre>
 *
 * The memo holds the four points w_i, then [A B] by rows.
 */
public final class RungeKutta implements Dynamics, Curvature {
  private static final int STAGES = 4;

  private final Rates rates;
  private final int n;
  private final int size;
  private final double[] time;
  private final double[] weight;

  private final double[] point;
  private final double[] rate;
  private final double[] sum;
  private final double[] nu;
  private final double[][][] rateJacobian; // ∂g/∂w at w_i
  private final double[][][] pointJacobian; // ∂w_i/∂(x, u)
  private final double[][] product;
  private final double[][] hessian;
  private final double[][] total;

  public RungeKutta(double h, Rates rates) {
    this.rates = rates;
    n = rates.stateSize();
    size = n + rates.inputSize();
    time = new double[] {0, h / 2, h / 2, h};
    weight = new double[] {h / 6, h / 3, h / 3, h / 6};
    point = new double[size];
    rate = new double[n];
    sum = new double[size];
    nu = new double[n];
    rateJacobian = new double[STAGES][n][size];
    pointJacobian = new double[STAGES][size][size];
    product = new double[size][size];
    hessian = new double[size][size];
    total = new double[size][size];
    for (double[][] jacobian : pointJacobian) {
      for (int i = 0; i < size; i++) {
        jacobian[i][i] = 1;
      }
    }
  }

  @Override
  public Curvature newCurvature() {
    return this;
  }

  @Override
  public int stateSize() {
    return n;
  }

  @Override
  public int controlSize() {
    return size - n;
  }

  @Override
  public int memoSize() {
    return (STAGES + n) * size;
  }

  @Override
  public void rate(double[] z, int x, int u, double[] result) {
    gather(z, x, u);
    rates.rate(point, rate);
    System.arraycopy(rate, 0, result, x, n);
  }

  @Override
  public void brake(double[] z, int x, int u, double seconds) {
    gather(z, x, u);
    rates.brake(point, seconds, time[STAGES - 1]);
    System.arraycopy(point, n, z, u, size - n);
  }

  private void gather(double[] z, int x, int u) {
    System.arraycopy(z, x, point, 0, n);
    System.arraycopy(z, u, point, n, size - n);
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at) {
    System.arraycopy(z, u, point, n, size - n);
    Arrays.fill(rate, 0);
    Arrays.fill(sum, 0);
    for (int stage = 0; stage < STAGES; stage++) {
      for (int i = 0; i < n; i++) {
        point[i] = z[x + i] + time[stage] * rate[i];
      }
      System.arraycopy(point, 0, memo, at + stage * size, size);
      rates.rate(point, rate);
      addScaled(weight[stage], rate, sum);
    }
    for (int i = 0; i < n; i++) {
      next[to + i] = z[x + i] + sum[i];
    }
  }

  @Override
  public void linearise(double[] z, int x, int u, double[] memo, int at) {
    differentiateStages(memo, at);
    for (int i = 0; i < n; i++) {
      System.arraycopy(total[i], 0, memo, at + (STAGES + i) * size, size);
    }
  }

  /** Fills the stages' Jacobians, and leaves [A B] in the first n rows of {@code total}. */
  private void differentiateStages(double[] memo, int at) {
    for (int i = 0; i < n; i++) {
      setUnit(total[i], i);
    }
    for (int stage = 0; stage < STAGES; stage++) {
      System.arraycopy(memo, at + stage * size, point, 0, size);
      clear(rateJacobian[stage]);
      rates.addJacobian(point, rateJacobian[stage]);
      multiply(rateJacobian[stage], pointJacobian[stage], product);
      for (int i = 0; i < n; i++) {
        addScaled(weight[stage], product[i], total[i]);
        if (stage + 1 < STAGES) {
          setUnit(pointJacobian[stage + 1][i], i);
          addScaled(time[stage + 1], product[i], pointJacobian[stage + 1][i]);
        }
      }
    }
  }

  @Override
  public void addCurvature(int k, double[] memo, int at, double[] mu, double[][] q, int x, int u) {
    // ∇²(μᵀx⁺) = Σ W_iᵀ ∇²(ν_iᵀg) W_i,   W_i = ∂w_i/∂(x, u),   ν_i = b_i μ + t_(i+1) g_xᵀ ν_(i+1)
    differentiateStages(memo, at);
    clear(total);
    Arrays.fill(sum, 0);
    for (int stage = STAGES - 1; stage >= 0; stage--) {
      for (int i = 0; i < n; i++) {
        nu[i] = weight[stage] * mu[i] + sum[i];
      }
      System.arraycopy(memo, at + stage * size, point, 0, size);
      clear(hessian);
      rates.addCurvature(point, nu, hessian);
      multiply(hessian, pointJacobian[stage], product);
      for (int r = 0; r < size; r++) {
        for (int i = 0; i < size; i++) {
          addScaled(pointJacobian[stage][r][i], product[r], total[i]);
        }
      }
      Arrays.fill(sum, 0);
      for (int i = 0; i < n; i++) {
        addScaled(time[stage] * nu[i], rateJacobian[stage][i], sum);
      }
    }
    for (int i = 0; i < size; i++) {
      double[] row = q[i < n ? x + i : u + i - n];
      for (int j = 0; j < size; j++) {
        row[j < n ? x + j : u + j - n] += total[i][j];
      }
    }
  }

  @Override
  public void pullBack(double[] memo, int at, double[] v, int x, int u) {
    Arrays.fill(sum, 0);
    for (int i = 0; i < n; i++) {
      addJacobianRow(memo, at, i, v[x + i]);
    }
    System.arraycopy(sum, 0, v, x, n);
    System.arraycopy(sum, n, v, u, size - n);
  }

  @Override
  public void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u) {
    for (int row = from; row < to; row++) {
      pullBack(memo, at, q[row], x, u);
    }
  }

  @Override
  public void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u) {
    for (int j = 0; j < width; j++) {
      Arrays.fill(sum, 0);
      for (int i = 0; i < n; i++) {
        addJacobianRow(memo, at, i, q[x + i][j]);
      }
      for (int i = 0; i < size; i++) {
        q[i < n ? x + i : u + i - n][j] = sum[i];
      }
    }
  }

  private void addJacobianRow(double[] memo, int at, int row, double factor) {
    int from = at + (STAGES + row) * size;
    for (int j = 0; j < size; j++) {
      sum[j] += factor * memo[from + j];
    }
  }

  private static void multiply(double[][] a, double[][] b, double[][] result) {
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(result[i], 0);
      for (int k = 0; k < b.length; k++) {
        addScaled(a[i][k], b[k], result[i]);
      }
    }
  }

  private static void addScaled(double factor, double[] from, double[] to) {
    if (factor != 0) {
      for (int j = 0; j < from.length; j++) {
        to[j] += factor * from[j];
      }
    }
  }

  private static void setUnit(double[] row, int i) {
    Arrays.fill(row, 0);
    row[i] = 1;
  }

  private static void clear(double[][] matrix) {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }
}

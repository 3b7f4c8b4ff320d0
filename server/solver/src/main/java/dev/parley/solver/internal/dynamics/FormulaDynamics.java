package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.expression.Binding;
import dev.parley.solver.internal.expression.Environment;
import java.util.Arrays;

/** Dynamics from formulas. The memo holds those entries of [A − I, B] that are not always zero. */
public final class FormulaDynamics implements Dynamics {
  private final CompiledStep compiled;
  private final Binding binding;
  private final int stateAt;
  private final int steps;
  private final int n;
  private final int size;
  private final int[] rows;
  private final int[] columns;

  /** Where each column's entries begin. */
  private final int[] columnStart;

  private final double[] before;
  private final double[][] oldRows;

  /**
   * {@code stateAt} is where its states begin in a stage, which has {@code width} of them in all.
   */
  public FormulaDynamics(
      CompiledStep compiled,
      Binding binding,
      Environment environment,
      int stateAt,
      int steps,
      int width) {
    this.compiled = compiled;
    this.binding = binding;
    this.stateAt = stateAt;
    this.steps = steps;
    n = compiled.states;
    size = compiled.variables;
    rows = compiled.rows;
    columns = compiled.columns;
    columnStart = new int[size + 1];
    for (int column : columns) {
      columnStart[column + 1]++;
    }
    for (int j = 0; j < size; j++) {
      columnStart[j + 1] += columnStart[j];
    }
    before = new double[4 * n];
    oldRows = new double[n][width];
    environment.reserve(compiled.rates);
    environment.reserve(compiled.change);
    environment.reserve(compiled.jacobian, steps);
    environment.reserve(compiled.hessian, steps);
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
    return rows.length;
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    double[] r = binding.run(compiled.rates, z, x - stateAt, false);
    for (int i = 0; i < n; i++) {
      rate[x + i] = r[compiled.rates.output(i)];
    }
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at) {
    double[] r = binding.run(compiled.change, z, x - stateAt, true);
    for (int i = 0; i < n; i++) {
      next[to + i] = z[x + i] + r[compiled.change.output(i)];
    }
  }

  @Override
  public void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {
    double[][] r = binding.run(compiled.jacobian, z, stride, 0, steps);
    for (int e = 0; e < rows.length; e++) {
      double[] entry = r[compiled.jacobian.output(e)];
      for (int k = 0; k < steps; k++) {
        memo[at + k * memoStride + e] = entry[k];
      }
    }
  }

  @Override
  public void pushForward(double[] memo, int at, double[] z, int x, int u, int to) {
    System.arraycopy(z, x, z, to, n);
    for (int e = 0; e < rows.length; e++) {
      z[to + rows[e]] += memo[at + e] * z[columns[e] < n ? x + columns[e] : u + columns[e] - n];
    }
  }

  @Override
  public void pullBack(double[] memo, int at, double[] v, int x, int u) {
    System.arraycopy(v, x, before, 0, n);
    for (int j = 0; j < size; j++) {
      double sum = j < n ? before[j] : 0;
      for (int e = columnStart[j]; e < columnStart[j + 1]; e++) {
        sum += memo[at + e] * before[rows[e]];
      }
      v[j < n ? x + j : u + j - n] = sum;
    }
  }

  @Override
  public void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u) {
    int row = from;
    for (; row + 4 <= to; row += 4) {
      pullBackFour(memo, at, q[row], q[row + 1], q[row + 2], q[row + 3], x, u);
    }
    for (; row < to; row++) {
      pullBack(memo, at, q[row], x, u);
    }
  }

  /** Four rows share the reading of each entry, and their sums do not wait for each other. */
  private void pullBackFour(
      double[] memo, int at, double[] a, double[] b, double[] c, double[] d, int x, int u) {
    for (int i = 0; i < n; i++) {
      before[4 * i] = a[x + i];
      before[4 * i + 1] = b[x + i];
      before[4 * i + 2] = c[x + i];
      before[4 * i + 3] = d[x + i];
    }
    for (int j = 0; j < size; j++) {
      int place = j < n ? x + j : u + j - n;
      double sumA = j < n ? a[place] : 0;
      double sumB = j < n ? b[place] : 0;
      double sumC = j < n ? c[place] : 0;
      double sumD = j < n ? d[place] : 0;
      for (int e = columnStart[j]; e < columnStart[j + 1]; e++) {
        double entry = memo[at + e];
        int i = 4 * rows[e];
        sumD += entry * before[i + 3];
        sumC += entry * before[i + 2];
        sumB += entry * before[i + 1];
        sumA += entry * before[i];
      }
      a[place] = sumA;
      b[place] = sumB;
      c[place] = sumC;
      d[place] = sumD;
    }
  }

  @Override
  public void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u) {
    for (int i = 0; i < n; i++) {
      System.arraycopy(q[x + i], 0, oldRows[i], 0, width);
    }
    for (int c = 0; c < size - n; c++) {
      Arrays.fill(q[u + c], 0, width, 0);
    }
    for (int column = 0; column < size; column++) {
      double[] to = q[column < n ? x + column : u + column - n];
      for (int e = columnStart[column], end = columnStart[column + 1]; e < end; e += 3) {
        double[] a = oldRows[rows[e]];
        double[] b = oldRows[rows[Math.min(e + 1, end - 1)]];
        double[] c = oldRows[rows[Math.min(e + 2, end - 1)]];
        double byA = memo[at + e];
        double byB = e + 1 < end ? memo[at + e + 1] : 0;
        double byC = e + 2 < end ? memo[at + e + 2] : 0;
        for (int j = 0; j < width; j++) {
          to[j] += byA * a[j] + byB * b[j] + byC * c[j];
        }
      }
    }
  }

  @Override
  public Curvature newCurvature() {
    return new Hessians();
  }

  /** Every step's ∇²(μᵀf), computed at once. */
  private final class Hessians implements Curvature {
    private final double[][] entries = new double[compiled.hessianRows.length][steps];

    @Override
    public void prepare(double[] z, int stride, double[] costate, int costateStride) {
      for (int i = 0; i < n; i++) {
        double[] mu = binding.extraInput(i);
        for (int k = 0; k < steps; k++) {
          mu[k] = costate[(k + 1) * costateStride + stateAt + i];
        }
      }
      double[][] r = binding.run(compiled.hessian, z, stride, 0, steps);
      for (int e = 0; e < entries.length; e++) {
        System.arraycopy(r[compiled.hessian.output(e)], 0, entries[e], 0, steps);
      }
    }

    @Override
    public void addCurvature(
        int k, double[] memo, int at, double[] mu, double[][] q, int x, int u) {
      for (int e = 0; e < entries.length; e++) {
        int row = compiled.hessianRows[e];
        int column = compiled.hessianColumns[e];
        int i = row < n ? x + row : u + row - n;
        int j = column < n ? x + column : u + column - n;
        q[i][j] += entries[e][k];
        if (i != j) {
          q[j][i] += entries[e][k];
        }
      }
    }
  }
}

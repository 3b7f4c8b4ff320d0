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
    before = new double[n];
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

  /** Nothing says how such a model stops, so it coasts. */
  @Override
  public void brake(double[] z, int x, int u, double seconds) {}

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
    for (int row = from; row < to; row++) {
      pullBack(memo, at, q[row], x, u);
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
    for (int e = 0; e < rows.length; e++) {
      double factor = memo[at + e];
      double[] from = oldRows[rows[e]];
      double[] to = q[columns[e] < n ? x + columns[e] : u + columns[e] - n];
      for (int j = 0; j < width; j++) {
        to[j] += factor * from[j];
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

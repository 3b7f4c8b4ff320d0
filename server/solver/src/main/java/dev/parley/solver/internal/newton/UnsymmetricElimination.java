package dev.parley.solver.internal.newton;

/** Elimination when players' costs for each other differ: LU, with each control its own pivot. */
final class UnsymmetricElimination implements Elimination {
  @Override
  public void begin() {}

  @Override
  public void completeRow(double[][] q, int p) {}

  @Override
  public void eliminate(double[][] q, double[] v, int p, double step, double inversePivot) {
    for (int i = 0; i < p; i++) {
      v[i] += substitute(q[i], q[p], p, inversePivot) * step;
    }
  }

  /** Clears column p from a row, and returns what the row had there. */
  static double substitute(double[] row, double[] pivotRow, int p, double inversePivot) {
    double factor = row[p] * inversePivot;
    for (int j = 0; j < p; j++) {
      row[j] -= factor * pivotRow[j];
    }
    return row[p];
  }

  @Override
  public void finish(double[][] q, int n) {}

  @Override
  public int firstRow(int column) {
    return 0;
  }
}

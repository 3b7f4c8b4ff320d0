package dev.parley.solver.internal.newton;

/** Elimination when players' costs for each other differ: LU, with each control its own pivot. */
final class UnsymmetricElimination implements Elimination {
  @Override
  public void begin() {}

  @Override
  public void completeRow(double[][] q, int p) {}

  @Override
  public void eliminate(double[][] q, double[] v, int p, double step, double inversePivot) {
    double[] pivotRow = q[p];
    for (int i = 0; i < p; i++) {
      double[] row = q[i];
      v[i] += row[p] * step;
      double factor = row[p] * inversePivot;
      for (int j = 0; j < p; j++) {
        row[j] -= factor * pivotRow[j];
      }
    }
  }

  @Override
  public void finish(double[][] q, int n) {}

  @Override
  public int firstRow(int column) {
    return 0;
  }
}

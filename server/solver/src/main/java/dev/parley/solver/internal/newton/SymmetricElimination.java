package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.kernel.Fma;

/** Elimination in a potential game: the LDLᵀ form of Cholesky, on the lower triangle alone. */
final class SymmetricElimination implements Elimination {
  private final int[] pivots;
  private final double[] scales;
  private int count;

  SymmetricElimination(int controls) {
    pivots = new int[controls];
    scales = new double[controls];
  }

  @Override
  public void begin() {
    count = 0;
  }

  @Override
  public void completeRow(double[][] q, int i) {
    // Q_ij −= Σ_p Q_pi Q_pj / Q_pp, several pivots to a pass, since a pass costs more than its
    // sums.
    double[] row = q[i];
    int f = 0;
    for (; f + 4 <= count; f += 4) {
      double[] a = q[pivots[f]];
      double[] b = q[pivots[f + 1]];
      double[] c = q[pivots[f + 2]];
      double[] d = q[pivots[f + 3]];
      double fa = a[i] * scales[f];
      double fb = b[i] * scales[f + 1];
      double fc = c[i] * scales[f + 2];
      double fd = d[i] * scales[f + 3];
      for (int j = 0; j <= i; j++) {
        row[j] = Fma.of(fd, d[j], Fma.of(fc, c[j], Fma.of(fb, b[j], Fma.of(fa, a[j], row[j]))));
      }
    }
    for (; f < count; f += 2) {
      boolean pair = f + 1 < count;
      double[] a = q[pivots[f]];
      double[] b = pair ? q[pivots[f + 1]] : a;
      double fa = a[i] * scales[f];
      double fb = pair ? b[i] * scales[f + 1] : 0;
      for (int j = 0; j <= i; j++) {
        row[j] = Fma.of(fb, b[j], Fma.of(fa, a[j], row[j]));
      }
    }
  }

  @Override
  public void eliminate(double[][] q, double[] v, int p, double step, double inversePivot) {
    double[] row = q[p];
    for (int i = 0; i < p; i++) {
      v[i] = Fma.of(row[i], step, v[i]);
    }
    if (inversePivot != 0) {
      pivots[count] = p;
      scales[count++] = -inversePivot;
    }
  }

  @Override
  public void finish(double[][] q, int n) {
    for (int i = 0; i < n; i++) {
      completeRow(q, i);
    }
    mirror(q, n);
  }

  /** Copies the lower triangle of the first n rows to the upper. */
  static void mirror(double[][] q, int n) {
    for (int i = 0; i < n; i++) {
      double[] row = q[i];
      for (int j = 0; j < i; j++) {
        q[j][i] = row[j];
      }
    }
  }

  @Override
  public int firstRow(int column) {
    return column;
  }
}

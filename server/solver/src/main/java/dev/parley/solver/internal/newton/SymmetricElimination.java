package dev.parley.solver.internal.newton;

/** Elimination in a potential game: the LDLᵀ form of Cholesky, on the lower triangle alone. */
final class SymmetricElimination implements Elimination {
  private static final int SHORT_ROW = 16;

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
        row[j] -= (fa * a[j] + fb * b[j]) + (fc * c[j] + fd * d[j]);
      }
    }
    for (; f < count; f += 2) {
      boolean pair = f + 1 < count;
      double[] a = q[pivots[f]];
      double[] b = pair ? q[pivots[f + 1]] : a;
      double fa = a[i] * scales[f];
      double fb = pair ? b[i] * scales[f + 1] : 0;
      for (int j = 0; j <= i; j++) {
        row[j] -= fa * a[j] + fb * b[j];
      }
    }
  }

  @Override
  public void eliminate(double[][] q, double[] v, int p, double step, double inversePivot) {
    double[] row = q[p];
    for (int i = 0; i < p; i++) {
      v[i] += row[i] * step;
    }
    if (inversePivot != 0) {
      pivots[count] = p;
      scales[count++] = inversePivot;
    }
  }

  @Override
  public void finish(double[][] q, int n) {
    if (n <= SHORT_ROW && count > 0) {
      finishShort(q, n);
      return;
    }
    for (int i = 0; i < n; i++) {
      completeRow(q, i);
      double[] row = q[i];
      for (int j = 0; j < i; j++) {
        q[j][i] = row[j];
      }
    }
  }

  /**
   * Short rows cost more to begin than to do, so two at a time get three pivots each, and their
   * mirror images.
   */
  private void finishShort(double[][] q, int n) {
    for (int f = 0; f < count; f += 3) {
      double[] a = q[pivots[f]];
      double[] b = q[pivots[f + 1 < count ? f + 1 : 0]];
      double[] c = q[pivots[f + 2 < count ? f + 2 : 0]];
      double sa = scales[f];
      double sb = f + 1 < count ? scales[f + 1] : 0;
      double sc = f + 2 < count ? scales[f + 2] : 0;
      for (int i = n - 1; i >= 0; i -= 2) {
        int h = Math.max(i - 1, 0);
        double[] upper = q[h];
        double[] lower = q[i];
        double la = a[i] * sa;
        double lb = b[i] * sb;
        double lc = c[i] * sc;
        double ua = a[h] * sa;
        double ub = b[h] * sb;
        double uc = c[h] * sc;
        lower[i] -= la * a[i] + lb * b[i] + lc * c[i];
        for (int j = 0; j < i; j++) {
          double x = a[j];
          double y = b[j];
          double z = c[j];
          double below = lower[j] - (la * x + lb * y + lc * z);
          double above = upper[j] - (ua * x + ub * y + uc * z);
          double[] mirror = q[j];
          lower[j] = below;
          upper[j] = above;
          mirror[i] = below;
          mirror[h] = above;
        }
      }
    }
  }

  @Override
  public int firstRow(int column) {
    return column;
  }
}

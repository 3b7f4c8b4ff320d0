package dev.parley.solver.internal.newton;

/**
 * The multipliers y of a Newton step's linearised constraints. With S = A H⁻¹ Aᵀ and the slacks p
 * of the step that ignores them, it finds
 *
 * <pre>r = p + S y,   0 ≤ y ⊥ r + E (y − λ) ≥ 0</pre>
 *
 * by Lawson and Hanson's active-set method. E is diagonal, and lets a constraint give a little.
 */
final class DualProblem {
  private static final double LEAST_PIVOT = 1e-13;
  private static final double ROUNDING = 1e-9;

  /** A spring stays if so little of its constraint's stiffness is due to anything else. */
  private static final double LEAST_OTHER_STIFFNESS = 1e-7;

  final double[][] s;
  final double[] p;
  final double[] give;
  final double[] lambda;
  final boolean[] equality;

  /** On entry a guess, which need only have the right signs. */
  final double[] y;

  final double[] r;

  /** The active constraints, and the Cholesky factor of their part of S + E. */
  private final int[] active;

  private final boolean[] isActive;
  private final double[][] factor;
  private final double[] target;
  private int activeCount;

  DualProblem(int most) {
    s = new double[most][most];
    factor = new double[most][most];
    p = new double[most];
    give = new double[most];
    lambda = new double[most];
    equality = new boolean[most];
    y = new double[most];
    r = new double[most];
    active = new int[most];
    isActive = new boolean[most];
    target = new double[most];
  }

  /** Adds a constant force on one constraint. */
  void push(int count, int i, double force) {
    for (int j = 0; j < count; j++) {
      p[j] += force * s[i][j];
    }
  }

  /** Takes ρ aaᵀ out of H, by the Sherman-Morrison formula, unless H would cease to be positive. */
  boolean removeSpring(int count, int i, double rho) {
    double left = 1 - rho * s[i][i];
    if (!(left > LEAST_OTHER_STIFFNESS)) {
      return false;
    }
    System.arraycopy(s[i], 0, target, 0, count);
    double slack = p[i];
    for (int j = 0; j < count; j++) {
      double scale = rho / left * target[j];
      if (scale != 0) {
        p[j] += scale * slack;
        double[] row = s[j];
        for (int l = 0; l < count; l++) {
          row[l] += scale * target[l];
        }
      }
    }
    return true;
  }

  /** Returns whether it finished. */
  boolean solve(int count) {
    activeCount = 0;
    for (int i = 0; i < count; i++) {
      isActive[i] = false;
      if (equality[i] || y[i] > 0) {
        append(i);
      }
    }
    for (int changes = 0; changes < 4 * count + 4; changes++) {
      if (descend()) {
        int worst = mostViolated(count);
        if (worst < 0) {
          return true;
        }
        append(worst);
      }
    }
    return false;
  }

  private void append(int i) {
    isActive[i] = true;
    active[activeCount] = i;
    double[] row = factor[activeCount];
    double diagonal = s[i][i] + give[i];
    double pivot = diagonal;
    for (int a = 0; a < activeCount; a++) {
      double[] above = factor[a];
      double sum = s[i][active[a]];
      for (int b = 0; b < a; b++) {
        sum -= above[b] * row[b];
      }
      row[a] = sum / above[a];
      pivot -= row[a] * row[a];
    }
    row[activeCount++] = Math.sqrt(Math.max(pivot, LEAST_PIVOT * diagonal));
  }

  /** Drops a row of the factor, and makes it triangular again by Givens rotations. */
  private void remove(int at) {
    isActive[active[at]] = false;
    y[active[at]] = 0;
    double[] spare = factor[at];
    activeCount--;
    System.arraycopy(factor, at + 1, factor, at, activeCount - at);
    System.arraycopy(active, at + 1, active, at, activeCount - at);
    factor[activeCount] = spare;
    for (int a = at; a < activeCount; a++) {
      double length = Math.sqrt(factor[a][a] * factor[a][a] + factor[a][a + 1] * factor[a][a + 1]);
      double cos = factor[a][a] / length;
      double sin = factor[a][a + 1] / length;
      for (int b = a; b < activeCount; b++) {
        double[] row = factor[b];
        double kept = cos * row[a] + sin * row[a + 1];
        row[a + 1] = cos * row[a + 1] - sin * row[a];
        row[a] = kept;
      }
    }
  }

  /** Moves y toward where the active constraints just hold. Returns whether none let go first. */
  private boolean descend() {
    for (int a = 0; a < activeCount; a++) {
      double[] row = factor[a];
      double sum = give[active[a]] * lambda[active[a]] - p[active[a]];
      for (int b = 0; b < a; b++) {
        sum -= row[b] * target[b];
      }
      target[a] = sum / row[a];
    }
    double share = 1;
    int released = -1;
    for (int a = activeCount - 1; a >= 0; a--) {
      double[] row = factor[a];
      double value = target[a] / row[a];
      target[a] = value;
      for (int b = 0; b < a; b++) {
        target[b] -= row[b] * value;
      }
      double now = y[active[a]];
      if (value < 0 && !equality[active[a]] && now / (now - value) < share) {
        share = now / (now - value);
        released = a;
      }
    }
    for (int a = 0; a < activeCount; a++) {
      y[active[a]] += share * (target[a] - y[active[a]]);
    }
    if (released >= 0) {
      remove(released);
    }
    return released < 0;
  }

  /** Sets r. Returns the constraint with the most to gain by pushing, or −1. */
  private int mostViolated(int count) {
    System.arraycopy(p, 0, r, 0, count);
    for (int a = 0; a < activeCount; a++) {
      double[] row = s[active[a]];
      double force = y[active[a]];
      for (int i = 0; i < count; i++) {
        r[i] += force * row[i];
      }
    }
    int worst = -1;
    double most = 0;
    for (int i = 0; i < count; i++) {
      double lack = give[i] * lambda[i] - r[i];
      if (!isActive[i] && lack > ROUNDING * Math.abs(p[i])) {
        double gain = lack * lack / (s[i][i] + give[i]);
        worst = gain > most ? i : worst;
        most = Math.max(most, gain);
      }
    }
    return worst;
  }
}

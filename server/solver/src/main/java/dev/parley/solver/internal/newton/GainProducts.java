package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.kernel.Fma;

/**
 * Products with one step's gains, for a group that has no kernel. Four controls share each pass
 * over the states, in the order in which a kernel adds them.
 */
final class GainProducts {
  private GainProducts() {}

  /** v_j += Σ force_p · gain_pj for the states j, with the forces in the controls' places. */
  static void passOnToStates(Group group, double[] gains, int at, double[] v) {
    int n = group.stateSize;
    int p = group.size - 1;
    for (; p - 3 >= n; p -= 4) {
      int a = at + group.gainsBefore(p);
      int b = a - (p - 1);
      int c = b - (p - 2);
      int d = c - (p - 3);
      double onA = v[p];
      double onB = v[p - 1];
      double onC = v[p - 2];
      double onD = v[p - 3];
      for (int j = 0; j < n; j++) {
        double sum = Fma.of(onB, gains[b + j], Fma.of(onA, gains[a + j], v[j]));
        v[j] = Fma.of(onD, gains[d + j], Fma.of(onC, gains[c + j], sum));
      }
    }
    for (; p >= n; p--) {
      passOn(v[p], gains, at + group.gainsBefore(p), v, 0, n);
    }
  }

  /** v_j += force · gain_j for some j, with one control's gains from {@code row} on. */
  static void passOn(double force, double[] gains, int row, double[] v, int from, int to) {
    for (int j = from; j < to; j++) {
      v[j] = Fma.of(force, gains[row + j], v[j]);
    }
  }

  /** Puts Σ gain_pj · change_j, over the states j, in each control's place. */
  static void answerStates(Group group, double[] gains, int at, double[] change) {
    for (int p = group.stateSize; p < group.size; p += 4) {
      int last = group.size - 1;
      int a = at + group.gainsBefore(p);
      int b = at + group.gainsBefore(Math.min(p + 1, last));
      int c = at + group.gainsBefore(Math.min(p + 2, last));
      int d = at + group.gainsBefore(Math.min(p + 3, last));
      double ofA = 0;
      double ofB = 0;
      double ofC = 0;
      double ofD = 0;
      for (int j = 0; j < group.stateSize; j++) {
        ofA = Fma.of(gains[a + j], change[j], ofA);
        ofB = Fma.of(gains[b + j], change[j], ofB);
        ofC = Fma.of(gains[c + j], change[j], ofC);
        ofD = Fma.of(gains[d + j], change[j], ofD);
      }
      change[p] = ofA;
      change[Math.min(p + 1, last)] = ofB;
      change[Math.min(p + 2, last)] = ofC;
      change[Math.min(p + 3, last)] = ofD;
    }
  }
}

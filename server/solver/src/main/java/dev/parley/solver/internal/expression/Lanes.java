package dev.parley.solver.internal.expression;

import dev.parley.solver.internal.kernel.Fma;

/** One operation over many steps, each in a loop of its own that the JVM can vectorise. */
final class Lanes {
  private Lanes() {}

  static void product(double p, double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = p * a[k] * b[k];
    }
  }

  static void twoTerms(
      double p, double[] a, double q, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = Fma.of(p, a[k], q * b[k]);
    }
  }

  static void productAndTerm(
      double p, double[] a, double[] b, double q, double[] c, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = Fma.of(p * a[k], b[k], q * c[k]);
    }
  }

  static void twoProducts(
      double p,
      double[] a,
      double[] b,
      double q,
      double[] c,
      double[] d,
      double[] result,
      int from,
      int to) {
    for (int k = from; k < to; k++) {
      result[k] = Fma.of(p * a[k], b[k], q * c[k] * d[k]);
    }
  }

  static void select(double[] a, double[] b, double[] c, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = Op.select(a[k], b[k], c[k]);
    }
  }

  static void apply(Op op, double p, double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = op.apply(a[k], b[k], p);
    }
  }
}

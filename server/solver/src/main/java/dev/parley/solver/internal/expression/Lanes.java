package dev.parley.solver.internal.expression;

/** One operation over many steps, each in a loop of its own that the JVM can vectorise. */
final class Lanes {
  private Lanes() {}

  static void scale(double c, double[] a, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = c * a[k];
    }
  }

  static void add(double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = a[k] + b[k];
    }
  }

  static void subtract(double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = a[k] - b[k];
    }
  }

  static void multiply(double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = a[k] * b[k];
    }
  }

  static void divide(double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = a[k] / b[k];
    }
  }

  static void apply(Op op, double[] a, double[] b, double[] result, int from, int to) {
    for (int k = from; k < to; k++) {
      result[k] = op.apply(a[k], b[k], 0);
    }
  }
}

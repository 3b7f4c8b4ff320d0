package dev.parley.solver.testing;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Vector arithmetic and central differences. No method changes its arguments. */
public final class Calculus {
  private Calculus() {}

  public static double[] vector(int size, IntToDoubleFunction component) {
    double[] vector = new double[size];
    Arrays.setAll(vector, component);
    return vector;
  }

  public static double[] unit(int size, int index) {
    return vector(size, i -> i == index ? 1 : 0);
  }

  public static double[] join(double[]... parts) {
    double[] joined = {};
    for (double[] part : parts) {
      joined = Arrays.copyOf(joined, joined.length + part.length);
      System.arraycopy(part, 0, joined, joined.length - part.length, part.length);
    }
    return joined;
  }

  /** a + scale · b. */
  public static double[] plus(double[] a, double scale, double[] b) {
    double[] sum = a.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += scale * b[i];
    }
    return sum;
  }

  public static double[] times(double scale, double[] a) {
    return vector(a.length, i -> scale * a[i]);
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  public static double distance(double[] a, double[] b) {
    double[] gap = plus(a, -1, b);
    return Math.sqrt(dot(gap, gap));
  }

  /** ∂f/∂x_i. */
  public static double slope(ToDoubleFunction<double[]> f, double[] x, int i, double h) {
    return (f.applyAsDouble(nudged(x, i, h)) - f.applyAsDouble(nudged(x, i, -h))) / (2 * h);
  }

  /** ∂f/∂x_i of every component of f. */
  public static double[] slopes(UnaryOperator<double[]> f, double[] x, int i, double h) {
    return times(0.5 / h, plus(f.apply(nudged(x, i, h)), -1, f.apply(nudged(x, i, -h))));
  }

  public static double[] gradient(ToDoubleFunction<double[]> f, double[] x, double h) {
    return vector(x.length, i -> slope(f, x, i, h));
  }

  private static double[] nudged(double[] x, int i, double by) {
    double[] copy = x.clone();
    copy[i] += by;
    return copy;
  }
}

package dev.parley.solver.internal.expression;

/**
 * Sine and cosine, within 3e-16 and several times faster than {@link Math}'s: whole quarter turns
 * are taken off, and the rest goes through Taylor's series.
 */
public final class Trig {
  // π/2 in two parts, of which the first has so few bits that its multiples are exact.
  private static final double QUARTER_HIGH = 1.5707963267341256;
  private static final double QUARTER_LOW = 6.077100506506192e-11;
  private static final double LARGEST = 1e5;

  private Trig() {}

  public static double sin(double x) {
    return Math.abs(x) <= Math.PI / 4
        ? smallSin(x)
        : Math.abs(x) < LARGEST ? turned(x, 0) : Math.sin(x);
  }

  public static double cos(double x) {
    return Math.abs(x) <= Math.PI / 4
        ? smallCos(x)
        : Math.abs(x) < LARGEST ? turned(x, 1) : Math.cos(x);
  }

  /** sin(x + quarters · π/2). */
  private static double turned(double x, int quarters) {
    double whole = Math.rint(x * (2 / Math.PI));
    double rest = x - whole * QUARTER_HIGH - whole * QUARTER_LOW;
    int quadrant = (int) whole + quarters;
    double value = (quadrant & 1) == 0 ? smallSin(rest) : smallCos(rest);
    return (quadrant & 2) == 0 ? value : -value;
  }

  // The terms are paired, so that the processor can work on several at once.
  private static double smallSin(double x) {
    double s = x * x;
    double q = s * s;
    return x
        + x
            * s
            * ((-1.0 / 6 + s * (1.0 / 120))
                + q * (-1.0 / 5040 + s * (1.0 / 362880))
                + q
                    * q
                    * ((-1.0 / 39916800 + s * (1.0 / 6227020800.0))
                        + q * (-1.0 / 1307674368000.0)));
  }

  private static double smallCos(double x) {
    double s = x * x;
    double q = s * s;
    return 1
        + s
            * ((-1.0 / 2 + s * (1.0 / 24))
                + q * (-1.0 / 720 + s * (1.0 / 40320))
                + q
                    * q
                    * ((-1.0 / 3628800 + s * (1.0 / 479001600))
                        + q * (-1.0 / 87178291200.0 + s * (1.0 / 20922789888000.0))));
  }
}

package dev.parley.solver.internal.expression;

import dev.parley.solver.internal.kernel.Fma;
import java.util.stream.IntStream;

/**
 * Sine, cosine and arctangent, within 5e-16 and several times faster than {@link Math}'s: a known
 * angle is taken off, and the rest goes through Taylor's series.
 */
public final class Trig {
  // π/2 in two parts, of which the first has so few bits that its multiples are exact.
  private static final double QUARTER_HIGH = 1.5707963267341256;
  private static final double QUARTER_LOW = 6.077100506506192e-11;
  private static final double LARGEST = 1e5;

  private static final int KNOWN_SLOPES = 32;
  private static final double[] KNOWN_ANGLES =
      IntStream.rangeClosed(0, KNOWN_SLOPES)
          .mapToDouble(i -> StrictMath.atan((double) i / KNOWN_SLOPES))
          .toArray();

  private Trig() {}

  public static double atan2(double y, double x) {
    double rise = Math.abs(y);
    double run = Math.abs(x);
    double slope = rise <= run ? rise / run : run / rise;
    if (!(slope <= 1)) {
      return Math.atan2(y, x);
    }
    // atan a − atan b = atan((a − b) / (1 + a b))
    int nearest = (int) (slope * KNOWN_SLOPES + 0.5);
    double known = nearest * (1.0 / KNOWN_SLOPES);
    double rest = (slope - known) / Fma.of(slope, known, 1);
    double s = rest * rest;
    double series = Fma.of(s, Fma.of(s, Fma.of(s, 1.0 / 9, -1.0 / 7), 1.0 / 5), -1.0 / 3);
    double angle = KNOWN_ANGLES[nearest] + Fma.of(rest * s, series, rest);
    angle = rise <= run ? angle : 0.5 * Math.PI - angle;
    return Math.copySign(x < 0 ? Math.PI - angle : angle, y);
  }

  public static double atan(double slope) {
    return atan2(slope, 1);
  }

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
    double low = Fma.of(q, Fma.of(s, 1.0 / 362880, -1.0 / 5040), Fma.of(s, 1.0 / 120, -1.0 / 6));
    double high = Fma.of(q, -1.0 / 1307674368000.0, Fma.of(s, 1.0 / 6227020800.0, -1.0 / 39916800));
    return Fma.of(x * s, Fma.of(q * q, high, low), x);
  }

  private static double smallCos(double x) {
    double s = x * x;
    double q = s * s;
    double low = Fma.of(q, Fma.of(s, 1.0 / 40320, -1.0 / 720), Fma.of(s, 1.0 / 24, -1.0 / 2));
    double high =
        Fma.of(
            q,
            Fma.of(s, 1.0 / 20922789888000.0, -1.0 / 87178291200.0),
            Fma.of(s, 1.0 / 479001600, -1.0 / 3628800));
    return Fma.of(s, Fma.of(q * q, high, low), 1);
  }
}

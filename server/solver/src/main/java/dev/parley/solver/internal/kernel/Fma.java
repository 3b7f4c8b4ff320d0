package dev.parley.solver.internal.kernel;

/** a b + c with one rounding, where the processor has that, and else with two. */
public final class Fma {
  /**
   * Without the instruction, {@link Math#fma} works in BigDecimal. That way returns the standard
   * NaN, where a processor passes on the one that it was given.
   */
  static final boolean IS_FUSED = passesOn(0x7ff8_0000_0000_1234L);

  private Fma() {}

  private static boolean passesOn(long nan) {
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(nan), 1, 1)) == nan;
  }

  public static double of(double a, double b, double c) {
    return IS_FUSED ? Math.fma(a, b, c) : a * b + c;
  }
}

package dev.parley.cli.internal.geometry;

/** Arithmetic on directions, in radians. */
public final class Angles {
  private Angles() {}

  /** The shortest turn from one direction to another, between -π and π. */
  public static double turn(double from, double to) {
    double turn = to - from;
    // The remainder is slow, and seldom needed.
    return Math.abs(turn) <= Math.PI ? turn : Math.IEEEremainder(turn, 2 * Math.PI);
  }

  public static double between(double first, double second) {
    return Math.abs(turn(first, second));
  }
}

package dev.parley.cli.internal.geometry;

/** Arithmetic on directions, in radians. */
public final class Angles {
  private Angles() {}

  /** The shortest turn from one direction to another, between -π and π. */
  public static double turn(double from, double to) {
    return Math.IEEEremainder(to - from, 2 * Math.PI);
  }

  public static double between(double first, double second) {
    return Math.abs(turn(first, second));
  }
}

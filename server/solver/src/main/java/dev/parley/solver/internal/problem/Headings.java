package dev.parley.solver.internal.problem;

/** Angles in the plane, in radians. */
public final class Headings {
  private Headings() {}

  /** The same direction, from −π to π. */
  public static double wrap(double angle) {
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }
}

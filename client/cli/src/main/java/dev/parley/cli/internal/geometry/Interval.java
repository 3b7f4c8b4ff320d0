package dev.parley.cli.internal.geometry;

/** A closed interval. */
public record Interval(double start, double end) {
  // A value written as 0.3 must match one computed as 3 * 0.1.
  private static final double ROUNDING = 1e-9;

  public double length() {
    return end - start;
  }

  public double middle() {
    return (start + end) / 2;
  }

  public boolean contains(double value) {
    return value >= start - ROUNDING && value <= end + ROUNDING;
  }

  /** Whether it contains the angle, give or take whole turns. */
  public boolean containsAngle(double angle) {
    return Angles.between(middle(), angle) <= length() / 2 + ROUNDING;
  }

  public double clamp(double value) {
    return Math.max(start, Math.min(end, value));
  }
}

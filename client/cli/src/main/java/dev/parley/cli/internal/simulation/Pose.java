package dev.parley.cli.internal.simulation;

/** Where something is, and which way it points in the x-y plane. */
public record Pose(Vector position, double heading) {
  /** On the straight line to {@code next}, turning the shorter way. */
  Pose toward(Pose next, double fraction) {
    return new Pose(
        position.times(1 - fraction).plus(next.position.times(fraction)),
        heading + fraction * turnTo(next));
  }

  double turnTo(Pose next) {
    return Math.IEEEremainder(next.heading - heading, 2 * Math.PI);
  }
}

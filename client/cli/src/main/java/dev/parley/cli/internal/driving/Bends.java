package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.road.Route;

/** The speeds that a route's bends and its dead end allow, with room to brake for each. */
final class Bends {
  private static final double SPACING = 1;
  private static final double REACH = 4;
  private static final double TOP_SPEED = 70;

  private final double[] speeds;

  Bends(Route route, double sideways, double braking) {
    Polyline line = route.centreline();
    speeds = new double[(int) (line.length() / SPACING) + 1];
    double end = route.deadEnd().orElse(Double.POSITIVE_INFINITY) - Car.LENGTH;
    for (int i = speeds.length - 1; i >= 0; i--) {
      double s = i * SPACING;
      double next = i + 1 < speeds.length ? speeds[i + 1] : TOP_SPEED;
      double turning = Math.sqrt(sideways / Math.abs(line.curvatureAt(s, REACH)));
      speeds[i] =
          s >= end
              ? 0
              : Math.min(
                  Math.min(TOP_SPEED, turning), Math.sqrt(next * next + 2 * braking * SPACING));
    }
  }

  double speedAt(double s) {
    return speeds[(int) Math.max(0, Math.min(speeds.length - 1, s / SPACING))];
  }
}

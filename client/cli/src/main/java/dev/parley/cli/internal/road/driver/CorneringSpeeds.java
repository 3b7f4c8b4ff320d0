package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.map.EgoRoute;

/**
 * The speeds that a route's bends, its limits and its dead end allow, with room to brake for each.
 */
final class CorneringSpeeds {
  private static final double SPACING = 1;
  private static final double REACH = 4;
  private static final double TOP_SPEED = 70;

  private final double[] speeds;

  CorneringSpeeds(EgoRoute route, RulesAhead rules, double sideways, double braking) {
    ReferenceLine line = route.centreline();
    speeds = new double[(int) (line.length() / SPACING) + 1];
    double end = route.deadEnd().orElse(Double.POSITIVE_INFINITY) - EgoCar.LENGTH;
    for (int i = speeds.length - 1; i >= 0; i--) {
      double s = i * SPACING;
      double next = i + 1 < speeds.length ? speeds[i + 1] : TOP_SPEED;
      double turning = Math.sqrt(sideways / Math.abs(line.curvatureAt(s, REACH)));
      double braked = Math.sqrt(next * next + 2 * braking * SPACING);
      speeds[i] =
          s >= end
              ? 0
              : Math.min(Math.min(rules.postedLimitAt(s), turning), Math.min(TOP_SPEED, braked));
    }
  }

  double speedAt(double s) {
    return speeds[(int) Math.max(0, Math.min(speeds.length - 1, s / SPACING))];
  }
}

package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Pose;

/** The ego at one moment: a rectangle about its centre. */
public record Ego(Pose pose, double speed, double length, double width) {
  public Polygon outline() {
    return Polygon.rectangle(pose, length, width);
  }

  Ego towards(Ego other, double fraction) {
    return new Ego(
        pose.towards(other.pose, fraction),
        speed + fraction * (other.speed - speed),
        other.length,
        other.width);
  }
}

package dev.parley.cli.internal.report;

import dev.parley.cli.internal.simulation.Body;
import dev.parley.cli.internal.simulation.Pose;
import dev.parley.cli.internal.simulation.Vector;

/** A road user as it truly is. A player or a moving obstacle with its id is drawn as this. */
public record Traffic(String id, Body body, Pose pose) {
  public static Traffic rectangle(
      String id, double x, double y, double heading, double length, double width) {
    return new Traffic(id, Body.rectangle(length, width), new Pose(new Vector(x, y, 0), heading));
  }

  public static Traffic circle(String id, double x, double y, double radius) {
    return new Traffic(id, Body.round(radius), new Pose(new Vector(x, y, 0), 0));
  }
}

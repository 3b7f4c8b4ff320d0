package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Region;
import java.util.List;

/**
 * One part of an obstacle, through an unbroken spell of time.
 *
 * @param name the obstacle's id, and the part's number if there are several, as in {@code 42/1}
 * @param states at least one, in order of time
 * @param shapes in the frame of the states: one for each of them, or one for all
 * @param isOccupancy whether it is a place that may be occupied, and not a body that drives
 */
public record Trace(String name, List<State> states, List<Region> shapes, boolean isOccupancy) {
  public Region shapeOf(int state) {
    return shapes.get(shapes.size() == 1 ? 0 : state);
  }

  public double endTime() {
    return states.get(states.size() - 1).time();
  }

  static String name(long obstacle, int part, int parts) {
    return parts == 1 ? String.valueOf(obstacle) : obstacle + "/" + (part + 1);
  }
}

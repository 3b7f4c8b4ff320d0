package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.geometry.Interval;
import java.util.List;
import java.util.Optional;

/**
 * The judgement of the drive so far. Times are the scenario's, in seconds.
 *
 * @param collisions one for each unbroken contact with an obstacle, in the order that they began
 * @param offRoad the times during which some of the ego was off the road
 * @param closest the least clearance so far, if there has been an obstacle
 * @param nearestNow the clearance now, if there is an obstacle
 * @param arrival the first time that a goal was met
 * @param deadline the last time at which a goal can be met
 */
public record Verdict(
    List<Collision> collisions,
    List<Interval> offRoad,
    Optional<Clearance> closest,
    Optional<Clearance> nearestNow,
    Optional<Arrival> arrival,
    double deadline) {
  /**
   * A contact with an obstacle.
   *
   * @param fromBehind whether the other ran into the ego's rear, going the same way
   */
  public record Collision(long obstacle, String type, Interval time, boolean fromBehind) {}

  /** The distance between the true outlines of the ego and an obstacle: 0 in contact. */
  public record Clearance(long obstacle, double time, double distance) {}

  /** When a goal was met, and its index among the problem's. */
  public record Arrival(double time, int goal) {}

  public Verdict {
    collisions = List.copyOf(collisions);
    offRoad = List.copyOf(offRoad);
  }
}

package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.ReferenceLine;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The ego's way along the road. Every arc length is along the centreline.
 *
 * @param start the arc length beside the ego's start
 * @param lanelets the ids of those that it runs through, in order
 * @param goals one for each of the problem's goals, in their order
 * @param target the one of them that it was laid to, if any has a position that can be reached
 * @param deadEnd where the road itself ends, if the route runs into that
 * @param corridor over its lanes and their neighbours that run the same way
 * @param passingCorridor over the nearest oncoming lanes too
 */
public record EgoRoute(
    ReferenceLine centreline,
    double start,
    List<Long> lanelets,
    List<SpeedLimit> speedLimits,
    List<GoalStretch> goals,
    Optional<GoalStretch> target,
    OptionalDouble deadEnd,
    Corridor corridor,
    Corridor passingCorridor,
    List<String> warnings) {
  /** A limit in m/s, which holds from an arc length until the next limit. */
  public record SpeedLimit(double from, double speed) {}

  /** Infinite where no limit is known. */
  public double speedLimitAt(double s) {
    double speed = Double.POSITIVE_INFINITY;
    for (SpeedLimit limit : speedLimits) {
      if (limit.from() <= s) {
        speed = limit.speed();
      }
    }
    return speed;
  }
}

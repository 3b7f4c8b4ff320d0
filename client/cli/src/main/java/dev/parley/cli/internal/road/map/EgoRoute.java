package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.ReferenceLine;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The ego's way along the road. Every arc length is along the centreline.
 *
 * @param start the arc length beside the ego's start
 * @param goals one for each of the problem's goals, in their order
 * @param target the one of them that it was laid to, if any has a position that can be reached
 * @param deadEnd where the road itself ends, if the route runs into that
 * @param corridor over its lanes and their neighbours that run the same way
 * @param passingCorridor over the nearest oncoming lanes too
 */
public record EgoRoute(
    ReferenceLine centreline,
    double start,
    List<Leg> legs,
    List<GoalStretch> goals,
    Optional<GoalStretch> target,
    OptionalDouble deadEnd,
    Corridor corridor,
    Corridor passingCorridor,
    List<String> warnings) {
  /** A stretch of the route, and the lanelets in which it enters and leaves that. */
  public record Leg(Interval span, List<Long> lanelets) {}

  /** The ids of those that it runs through, in order. */
  public List<Long> lanelets() {
    return laneletsIn(new Interval(0, centreline.length()));
  }

  public List<Long> laneletsIn(Interval stretch) {
    return legs.stream()
        .filter(leg -> leg.span.end() >= stretch.start() && leg.span.start() <= stretch.end())
        .flatMap(leg -> leg.lanelets.stream())
        .toList();
  }
}

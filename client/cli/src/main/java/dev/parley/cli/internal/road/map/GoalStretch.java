package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.commonroad.Goal;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a route meets the position of a goal.
 *
 * @param span the arc lengths within the goal's region; a single one, the nearest, if it misses;
 *     and all from the start on for a goal without a position
 * @param miss how far the route stays from the region: 0 if it passes through
 */
public record GoalStretch(Goal goal, Interval span, double miss) {
  private static final double RESOLUTION = 0.1;
  // Successive lanelets of one goal do not always quite touch.
  private static final double BRIDGED_GAP = 0.35;

  static GoalStretch along(ReferenceLine line, double from, Goal goal) {
    if (goal.region().isEmpty()) {
      return new GoalStretch(goal, new Interval(from, line.length()), 0);
    }
    List<Interval> runs = new ArrayList<>();
    double nearest = from;
    double miss = Double.POSITIVE_INFINITY;
    double s = from;
    while (s <= Math.max(from, line.length())) {
      double distance = goal.region().get().signedDistanceTo(line.pointAt(s));
      if (distance <= 0) {
        boolean continues = !runs.isEmpty() && s - runs.get(runs.size() - 1).end() <= BRIDGED_GAP;
        runs.add(new Interval(continues ? runs.remove(runs.size() - 1).start() : s, s));
      } else if (distance < miss) {
        miss = distance;
        nearest = s;
      }
      s += Math.max(RESOLUTION, distance / 4);
    }
    // The first pass through the region, unless that only clips a corner.
    double longest = runs.stream().mapToDouble(Interval::length).max().orElse(0);
    for (Interval run : runs) {
      if (run.length() >= longest / 2) {
        return new GoalStretch(goal, run, 0);
      }
    }
    return new GoalStretch(goal, new Interval(nearest, nearest), miss);
  }
}

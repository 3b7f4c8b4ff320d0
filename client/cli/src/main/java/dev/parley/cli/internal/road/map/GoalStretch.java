package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.commonroad.Goal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where a route meets the position of a goal.
 *
 * @param span the arc lengths within the goal's region, and at its heading if any are; a single
 *     one, the nearest, if it misses; and all from the start on for a goal without a position
 * @param miss how far the route stays from the region: 0 if it passes through
 * @param aslant whether it has the goal's heading only for a moment
 */
public record GoalStretch(Goal goal, Interval span, double miss, boolean aslant) {
  private static final double RESOLUTION = 0.1;
  static final double SPARE_ANGLE = 0.01;
  private static final double MOMENT = 6;
  // Successive lanelets of one goal do not always quite touch.
  private static final double BRIDGED_GAP = 0.35;

  static GoalStretch along(ReferenceLine line, double from, Goal goal) {
    if (goal.region().isEmpty()) {
      return new GoalStretch(goal, new Interval(from, line.length()), 0, false);
    }
    List<Interval> runs = new ArrayList<>();
    double nearest = from;
    double miss = Double.POSITIVE_INFINITY;
    double s = from;
    while (s <= Math.max(from, line.length())) {
      double distance = goal.region().get().signedDistanceTo(line.pointAt(s));
      if (distance <= 0) {
        extend(runs, s);
      } else if (distance < miss) {
        miss = distance;
        nearest = s;
      }
      s += Math.max(RESOLUTION, distance / 4);
    }
    List<Interval> facing =
        runs.stream().flatMap(run -> facingGoal(line, run, goal).stream()).toList();
    boolean aslant = !facing.isEmpty() && longest(facing) < Math.min(MOMENT, 0.8 * longest(runs));
    return first(facing.isEmpty() ? runs : facing)
        .map(run -> new GoalStretch(goal, run, 0, aslant))
        .orElse(new GoalStretch(goal, new Interval(nearest, nearest), miss, false));
  }

  /** The parts of a run in which the line has the goal's heading, with a little to spare. */
  private static List<Interval> facingGoal(ReferenceLine line, Interval run, Goal goal) {
    if (goal.heading().isEmpty()) {
      return List.of(run);
    }
    List<Interval> parts = new ArrayList<>();
    for (double s : ReferenceLine.stations(run.start(), run.end(), RESOLUTION)) {
      if (turnInto(goal, line.smoothPoseAt(s, Lane.HEADING_REACH).heading(), SPARE_ANGLE) == 0) {
        extend(parts, s);
      }
    }
    return parts;
  }

  /** The least turn that brings a heading so far within the goal's, or else to its middle. */
  static double turnInto(Goal goal, double heading, double spare) {
    Interval range = goal.heading().orElse(new Interval(-Math.PI, Math.PI));
    double turn = Angles.turn(heading, range.middle());
    double leeway =
        range.length() >= 2 * Math.PI
            ? Math.PI
            : Math.max(range.length() / 8, range.length() / 2 - spare);
    return Math.abs(turn) <= leeway ? 0 : turn - Math.copySign(leeway, turn);
  }

  private static void extend(List<Interval> runs, double s) {
    boolean continues = !runs.isEmpty() && s - runs.get(runs.size() - 1).end() <= BRIDGED_GAP;
    runs.add(new Interval(continues ? runs.remove(runs.size() - 1).start() : s, s));
  }

  private static double longest(List<Interval> runs) {
    return runs.stream().mapToDouble(Interval::length).max().orElse(0);
  }

  /** The first pass through the region, unless that only clips a corner. */
  private static Optional<Interval> first(List<Interval> runs) {
    double longest = longest(runs);
    return runs.stream().filter(run -> run.length() >= longest / 2).findFirst();
  }
}

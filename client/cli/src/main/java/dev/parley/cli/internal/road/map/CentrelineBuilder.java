package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.road.commonroad.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.math.Vector2D;

/** Draws one smooth line through the sections of a route. */
final class CentrelineBuilder {
  private static final double LEAST_BLEND = 8;
  private static final double LEAST_RUN_PER_METRE_ACROSS = 3;
  private static final double LANE_WIDTH = 3.5;
  private static final double SEARCH_REACH = 20;
  // How much a lane change may be shortened to end before the goal begins, and not within it.
  private static final double HURRY = 0.6;
  private static final double GOAL_DEPTH = 0.75;
  private static final double MAX_GOAL_SHIFT = 5;

  // A slant into a goal's heading: how steep and how far within that it is, and its size each way.
  private static final Interval TURNS = new Interval(-0.6, 0.6);
  private static final double TURN_SPARE = 0.08;
  private static final double LONGEST_SLANT = 6;
  private static final double SLANT_OFFSET = 0.5;

  private final Optional<Goal> goal;
  private final double changeLength;

  CentrelineBuilder(Optional<Goal> goal, double changeLength) {
    this.goal = goal;
    this.changeLength = changeLength;
  }

  /** Begins where the first section does; the ego is at the given arc length. */
  ReferenceLine through(List<RouteSection> sections, double start) {
    ReferenceLine line = strand(sections.get(0).entry(), sections, 0);
    double sectionStart = 0;
    for (int i = 0; i < sections.size(); i++) {
      RouteSection section = sections.get(i);
      Vector2D entry = section.entry().centre.pointAt(0);
      sectionStart = line.projectNear(entry, sectionStart, SEARCH_REACH).s();
      if (section.changesLane()) {
        ReferenceLine target = strand(section.exit(), sections, i + 1);
        line = changeLane(line, Math.max(start, sectionStart), section, target);
      }
      sectionStart += section.exit().length();
    }
    ReferenceLine lanesOnly = line;
    ReferenceLine shifted =
        goal.filter(aim -> aim.lanelets().isEmpty())
            .flatMap(Goal::region)
            .map(region -> shiftInto(region, lanesOnly, start))
            .orElse(lanesOnly);
    return goal.map(aim -> turnInto(aim, shifted, start)).orElse(shifted);
  }

  /** Lays an S through the goal, if the line has its heading nowhere within it. */
  private static ReferenceLine turnInto(Goal goal, ReferenceLine line, double start) {
    GoalStretch stretch = GoalStretch.along(line, start, goal);
    double at = stretch.span().middle();
    double heading = Centrelines.frameAt(line, at).heading();
    if (stretch.miss() > 0 || GoalStretch.turnInto(goal, heading, GoalStretch.SPARE_ANGLE) == 0) {
      return line;
    }
    double slope = Math.tan(TURNS.clamp(GoalStretch.turnInto(goal, heading, TURN_SPARE)));
    double straight = Math.min(LONGEST_SLANT, SLANT_OFFSET / Math.abs(slope));
    double ramp = 2 * LEAST_BLEND;
    double from = Math.max(0, at - straight - ramp);
    double to = at + straight + ramp;
    DoubleUnaryOperator slant =
        s ->
            slope
                * straight
                * Math.tanh((s - at) / straight)
                * Centrelines.ease((s - from) / ramp)
                * Centrelines.ease((to - s) / ramp);
    return Centrelines.spliced(line, from, Centrelines.shifted(line, from, to, slant));
  }

  /** The lane and its successors on the route, up to the next change of lane. */
  private static ReferenceLine strand(Lane first, List<RouteSection> sections, int from) {
    List<Lane> chain = new ArrayList<>(List.of(first));
    for (int i = from; i < sections.size(); i++) {
      if (i > 0) {
        chain.add(sections.get(i).entry());
      }
      if (sections.get(i).changesLane()) {
        break;
      }
    }
    return Centrelines.joined(chain);
  }

  /** Leaves the line at its own heading, and closes on the target along a cubic. */
  private ReferenceLine changeLane(
      ReferenceLine line, double leaveAt, RouteSection section, ReferenceLine target) {
    Pose leaving = line.smoothPoseAt(leaveAt, Centrelines.SPACING);
    double from = target.project(leaving.position(), -SEARCH_REACH, section.exit().length()).s();
    Pose frame = Centrelines.frameAt(target, from);
    double offset = frame.toLocal(leaving.position()).getY();
    double slope = Math.sin(Angles.turn(frame.heading(), leaving.heading()));

    // The square root keeps the sideways acceleration the same over any number of lanes.
    double wanted = changeLength * Math.sqrt(Math.max(1, Math.abs(offset) / LANE_WIDTH));
    double room = LaneSearch.lengthAlongside(section.entry(), section.exit(), from + wanted) - from;
    double allowed = Math.min(room, roomBeforeGoal(target, from, wanted));
    double least = Math.max(LEAST_BLEND, LEAST_RUN_PER_METRE_ACROSS * Math.abs(offset));
    double length = Math.max(least, Math.min(wanted, allowed));
    DoubleUnaryOperator closing =
        s -> {
          double t = (s - from) / length;
          return offset * (1 - Centrelines.ease(t)) + slope * length * t * (1 - t) * (1 - t);
        };
    return Centrelines.spliced(
        line, leaveAt, Centrelines.shifted(target, from, from + length, closing));
  }

  private double roomBeforeGoal(ReferenceLine target, double from, double wanted) {
    if (goal.isEmpty()) {
      return wanted;
    }
    GoalStretch stretch = GoalStretch.along(target, from, goal.get());
    Interval span = stretch.span();
    if (stretch.miss() > LANE_WIDTH / 2 || span.end() <= from) {
      return wanted;
    }
    if (span.start() <= from) {
      return span.end() - from;
    }
    return Math.max(span.start() - from, Math.min(HURRY * wanted, span.middle() - from));
  }

  /** Bends the line sideways, if it misses or only grazes the region. */
  private ReferenceLine shiftInto(Region region, ReferenceLine line, double start) {
    Figure part =
        Collections.min(
            region.parts(),
            Comparator.comparingDouble(
                shape -> Math.abs(line.project(shape.centre(), start, line.length()).offset())));
    Vector2D centre = part.centre();
    double depth = Math.min(GOAL_DEPTH, -part.signedDistanceTo(centre)) * 0.95;
    boolean deepEnough =
        Arrays.stream(ReferenceLine.stations(start, line.length(), Centrelines.SPACING))
            .anyMatch(s -> region.signedDistanceTo(line.pointAt(s)) <= -depth);
    if (depth <= 0 || deepEnough) {
      return line;
    }
    double at = line.project(centre, start, line.length()).s();
    Pose frame = Centrelines.frameAt(line, at);
    double offset =
        Arrays.stream(ReferenceLine.stations(0, 1, 0.02))
            .map(fraction -> fraction * frame.toLocal(centre).getY())
            .filter(y -> part.signedDistanceTo(frame.toWorld(0, y)) <= -depth)
            .findFirst()
            .orElse(frame.toLocal(centre).getY());
    if (Math.abs(offset) > MAX_GOAL_SHIFT) {
      return line;
    }
    double halfSize = Math.hypot(part.box().getWidth(), part.box().getHeight()) / 2;
    double ramp = Math.max(LEAST_BLEND, changeLength * Math.sqrt(Math.abs(offset) / LANE_WIDTH));
    double shiftedAt = Math.max(at - halfSize, Math.min(at, start + ramp));
    double from = Math.max(0, Math.min(shiftedAt - LEAST_BLEND, Math.max(start, shiftedAt - ramp)));
    double rise = Math.max(Centrelines.SPACING, shiftedAt - from);
    double to = at + halfSize + ramp;
    DoubleUnaryOperator bump =
        s -> offset * Centrelines.ease((s - from) / rise) * Centrelines.ease((to - s) / ramp);
    return Centrelines.spliced(line, from, Centrelines.shifted(line, from, to, bump));
  }
}

package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the cheapest way through the lanes to a goal, by Dijkstra's method. Costs are in metres.
 */
final class LaneSearch {
  /** The sections from the ego's lane on, and the goal that they lead to. */
  record Way(List<RouteSection> sections, Optional<Goal> goal) {}

  /** The ego is in a lane at an arc length: 0, unless it has not yet left where it started. */
  private record Visit(
      Lane lane, double s, double cost, boolean sideways, @Nullable Visit previous) {}

  /** The lanes where the ego starts may be visited again, after a loop, from their beginning. */
  private record VisitKey(Lane lane, boolean fromBeginning) {}

  private static final double MAX_START_DISTANCE = 6;
  private static final double MAX_START_MISALIGNMENT = Math.toRadians(75);
  private static final double START_SLACK = 1;
  private static final double MAX_GOAL_MISS = 3.5;

  private static final double COST_PER_METRE_MISSED = 100;
  private static final double COST_PER_RADIAN = 30;
  private static final double LANE_CHANGE_COST = 15;
  private static final double CRAMPED_CHANGE_COST = 100;
  private static final double LATE_CHANGE_COST_PER_METRE = 0.05;
  private static final double LAST_RESORT_COST = 1_000;

  private final RoadMap map;
  private final PlanningProblem problem;
  private final double changeLength;

  LaneSearch(RoadMap map, PlanningProblem problem, double changeLength) {
    this.map = map;
    this.problem = problem;
    this.changeLength = changeLength;
  }

  /** Just the ego's lane if no goal's position can be reached; empty if the ego is in no lane. */
  Optional<Way> find() {
    PriorityQueue<Visit> queue = new PriorityQueue<>(Comparator.comparingDouble(Visit::cost));
    queue.addAll(starts());
    if (queue.isEmpty()) {
      return Optional.empty();
    }
    Way best = new Way(sectionsTo(queue.element()), Optional.empty());
    double bestCost = Double.POSITIVE_INFINITY;
    Set<VisitKey> seen = new HashSet<>();
    while (!queue.isEmpty() && queue.element().cost() < bestCost) {
      Visit visit = queue.remove();
      if (!seen.add(new VisitKey(visit.lane(), visit.s() == 0))) {
        continue;
      }
      for (Goal goal : problem.goals()) {
        double cost = visit.cost() + costToFinish(visit, goal);
        if (cost < bestCost) {
          bestCost = cost;
          best = new Way(sectionsTo(visit), Optional.of(goal));
        }
      }
      queue.addAll(movesFrom(visit));
    }
    return Optional.of(best);
  }

  private List<Visit> starts() {
    Pose ego = problem.start().pose();
    Map<Visit, Double> distances = new LinkedHashMap<>();
    for (Lane lane : map.lanes()) {
      if (lane.isWithin(MAX_START_DISTANCE, ego.position())) {
        FrenetPoint place = lane.centre.project(ego.position());
        double misalignment = Angles.between(lane.poseAt(place.s()).heading(), ego.heading());
        double outside = Math.max(0, lane.outline.signedDistanceTo(ego.position()));
        double cost =
            COST_PER_METRE_MISSED * outside
                + COST_PER_RADIAN * misalignment
                + Math.abs(place.offset())
                + surcharge(lane);
        if (misalignment <= MAX_START_MISALIGNMENT) {
          distances.put(new Visit(lane, place.s(), cost, false, null), outside);
        }
      }
    }
    double nearest = distances.values().stream().min(Double::compare).orElse(0.0);
    distances.values().removeIf(outside -> outside > nearest + START_SLACK);
    return List.copyOf(distances.keySet());
  }

  private List<Visit> movesFrom(Visit visit) {
    Lane lane = visit.lane();
    List<Visit> moves = new ArrayList<>();
    for (Lane next : lane.successors) {
      double cost = visit.cost() + lane.length() - visit.s() + surcharge(next);
      moves.add(new Visit(next, 0, cost, false, visit));
    }
    for (Lane next : lane.neighbours) {
      double s = visit.s() == 0 ? 0 : next.centre.project(lane.centre.pointAt(visit.s())).s();
      double room = lengthAlongside(lane, next, s + changeLength) - s;
      double cost =
          visit.cost() * (1 + LATE_CHANGE_COST_PER_METRE)
              + LANE_CHANGE_COST
              + CRAMPED_CHANGE_COST * Math.max(0, 1 - room / changeLength);
      moves.add(new Visit(next, s, cost, true, visit));
    }
    return moves;
  }

  /** How far from its beginning a lane runs beside another, counting no further than enough. */
  static double lengthAlongside(Lane from, Lane to, double enough) {
    double length = 0;
    Set<Lane> seen = new HashSet<>();
    List<Lane> left = List.of(from);
    Optional<Lane> beside = Optional.of(to);
    while (beside.isPresent() && length < enough && seen.add(beside.get())) {
      Lane lane = beside.get();
      length += lane.length();
      List<Lane> onward = left.stream().flatMap(old -> old.successors.stream()).distinct().toList();
      beside = lane.straightestSuccessor(next -> !Collections.disjoint(next.carriageway(), onward));
      left = onward;
    }
    return length;
  }

  private static double surcharge(Lane lane) {
    return lane.lanelet.isDrivable() ? 0 : LAST_RESORT_COST;
  }

  /** Infinite unless the rest of this lane passes through or close by the goal. */
  private static double costToFinish(Visit visit, Goal goal) {
    Lane lane = visit.lane();
    if (goal.lanelets().contains(lane.lanelet.id())) {
      return 0;
    }
    double best = Double.POSITIVE_INFINITY;
    for (Figure part : goal.region().map(Region::parts).orElse(List.of())) {
      Envelope box = part.box();
      box.expandBy(MAX_GOAL_MISS);
      if (!lane.box.intersects(box)) {
        continue;
      }
      // Where lanes overlap, this favours the one that the goal was drawn on.
      double offCentre = Math.abs(lane.centre.project(part.centre()).offset());
      for (double s : ReferenceLine.stations(visit.s(), lane.length(), Centrelines.SPACING)) {
        Pose pose = lane.poseAt(s);
        if (!box.intersects(pose.position().toCoordinate())) {
          continue;
        }
        double miss = Math.max(0, part.signedDistanceTo(pose.position()));
        boolean behind = pose.toLocal(part.centre()).getX() < -Centrelines.SPACING;
        if (miss == 0 || (miss <= MAX_GOAL_MISS && !behind && goal.lanelets().isEmpty())) {
          double cost = s - visit.s() + offCentre + COST_PER_METRE_MISSED * miss;
          best = Math.min(best, cost + COST_PER_METRE_MISSED * headingMiss(goal, pose));
        }
      }
    }
    // A lane that merely overlaps a goal's lanelet does count, if nothing better is found.
    return goal.lanelets().isEmpty() ? best : best + LAST_RESORT_COST;
  }

  private static double headingMiss(Goal goal, Pose pose) {
    return goal.heading()
        .map(range -> Angles.between(range.middle(), pose.heading()) - range.length() / 2)
        .filter(miss -> miss > 0)
        .orElse(0.0);
  }

  private static List<RouteSection> sectionsTo(Visit last) {
    List<RouteSection> sections = new ArrayList<>();
    Lane exit = null;
    for (Visit visit = last; visit != null; visit = visit.previous()) {
      if (exit == null) {
        exit = visit.lane();
      }
      if (!visit.sideways()) {
        sections.add(new RouteSection(visit.lane(), exit));
        exit = null;
      }
    }
    Collections.reverse(sections);
    return sections;
  }
}

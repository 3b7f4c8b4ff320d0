package dev.parley.cli.internal.road;

import dev.parley.cli.internal.commonroad.Goal;
import dev.parley.cli.internal.commonroad.PlanningProblem;
import dev.parley.cli.internal.commonroad.State;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.geometry.Pose;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Routes the ego from its start to its goal, and well beyond. */
public final class Router {
  /** A section, and the arc lengths of the route that it spans. */
  private record Leg(Section section, Interval span) {}

  private static final double CHANGE_SECONDS = 3.5;
  private static final Interval CHANGE_LENGTHS = new Interval(20, 150);
  private static final double LEAD_IN = 15;
  private static final double RUN_OUT = 200;
  private static final double MAX_RUN_OUT = 10_000;
  private static final double LEAST_CRUISE = 15;
  private static final int MAX_SECTIONS_PAST_GOAL = 2_000;
  private static final double SEARCH_REACH = 20;
  private static final double LEG_OVERLAP = 10;
  private static final double TOLERANCE = 0.002;

  private final RoadMap map;
  private final PlanningProblem problem;
  private final Polygon ego;
  private final double changeLength;
  private final double runOut;

  private Router(RoadMap map, PlanningProblem problem, double egoLength, double egoWidth) {
    this.map = map;
    this.problem = problem;
    State start = problem.start();
    ego = Polygon.rectangle(start.pose(), egoLength, egoWidth);
    changeLength = CHANGE_LENGTHS.clamp(CHANGE_SECONDS * start.speed());
    double duration = Math.max(0, problem.deadline() - start.time());
    runOut = Math.min(MAX_RUN_OUT, RUN_OUT + Math.max(LEAST_CRUISE, start.speed()) * duration);
  }

  public static Route route(
      RoadMap map, PlanningProblem problem, double egoLength, double egoWidth) {
    Router router = new Router(map, problem, egoLength, egoWidth);
    return new LaneSearch(map, problem, router.changeLength)
        .find()
        .map(router::along)
        .orElseGet(router::straightAhead);
  }

  private Route straightAhead() {
    Pose pose = problem.start().pose();
    Polyline line =
        new Polyline(
            List.of(pose.toWorld(new Point(-LEAD_IN, 0)), pose.toWorld(new Point(runOut, 0))));
    Corridor corridor = new CorridorSurvey(line, LEAD_IN, ego).within(s -> List.of(), map);
    return new Route(
        line,
        LEAD_IN,
        List.of(),
        List.of(),
        stretches(line, LEAD_IN),
        Optional.empty(),
        OptionalDouble.empty(),
        corridor,
        corridor,
        List.of("the ego starts near no lanelet that runs its way, so it drives straight ahead"));
  }

  private Route along(LaneSearch.Way way) {
    List<Section> sections = continued(way);
    Point position = problem.start().pose().position();
    double inLane = sections.get(0).entry().centre.project(position).s();
    Lane last = sections.get(sections.size() - 1).exit();
    Polyline drawn = new Centreline(way.goal(), changeLength).through(sections, inLane);
    Polyline extended = Lines.extended(drawn, LEAD_IN, map.openEnds().endsOpen(last) ? RUN_OUT : 0);
    Polyline line =
        extended.slice(inLane, extended.length()).simplified(TOLERANCE).thinned(Lines.SPACING / 2);
    double start = line.projectNear(position, LEAD_IN, LEAD_IN).s();

    List<Leg> legs = legs(sections, line, LEAD_IN - inLane);
    List<GoalStretch> stretches = stretches(line, start);
    boolean deadEnd = last.successors.isEmpty() && !map.openEnds().endsOpen(last);
    boolean lost =
        way.goal().isEmpty()
            && problem.goals().stream().allMatch(goal -> goal.region().isPresent());
    CorridorSurvey survey = new CorridorSurvey(line, start, ego);
    return new Route(
        line,
        start,
        sections.stream()
            .flatMap(section -> Stream.of(section.entry(), section.exit()).distinct())
            .map(lane -> lane.lanelet.id())
            .toList(),
        speedLimits(legs),
        stretches,
        way.goal().map(goal -> stretches.get(problem.goals().indexOf(goal))),
        deadEnd
            ? OptionalDouble.of(line.project(last.centre.pointAt(last.length())).s())
            : OptionalDouble.empty(),
        survey.within(s -> surfaces(legs, s, false), map),
        survey.within(s -> surfaces(legs, s, true), map),
        lost
            ? List.of("no route along the lanelets leads to the goal, so the ego follows its lane")
            : List.of());
  }

  /** Adds the straightest successors, staying in the goal while it can, and off lanes that end. */
  private List<Section> continued(LaneSearch.Way way) {
    List<Section> sections = new ArrayList<>(way.sections());
    double added = 0;
    for (int count = 0; count < MAX_SECTIONS_PAST_GOAL && added < runOut; count++) {
      Section section = sections.get(sections.size() - 1);
      Lane lane = section.exit();
      Optional<Lane> next =
          lane.straightestSuccessor(other -> isInGoal(other, way.goal()))
              .or(lane::straightestSuccessor);
      if (next.isPresent()) {
        sections.add(new Section(next.get(), next.get()));
        added += next.get().length();
        continue;
      }
      Optional<Lane> escape =
          lane.carriageway().stream()
              .filter(other -> other.straightestSuccessor().isPresent())
              .findFirst();
      boolean holdsGoal = way.goal().isPresent() && (count == 0 || isInGoal(lane, way.goal()));
      if (escape.isEmpty() || holdsGoal || map.openEnds().endsOpen(lane)) {
        break;
      }
      sections.set(sections.size() - 1, new Section(section.entry(), escape.get()));
    }
    return sections;
  }

  private static boolean isInGoal(Lane lane, Optional<Goal> goal) {
    Point middle = lane.centre.pointAt(lane.length() / 2);
    return goal.flatMap(Goal::region).map(region -> region.contains(middle)).orElse(false);
  }

  private List<GoalStretch> stretches(Polyline line, double start) {
    return problem.goals().stream().map(goal -> GoalStretch.along(line, start, goal)).toList();
  }

  private static List<Leg> legs(List<Section> sections, Polyline line, double firstFrom) {
    List<Leg> legs = new ArrayList<>();
    double from = firstFrom;
    for (Section section : sections) {
      Lane lane = section.exit();
      Point end = lane.centre.pointAt(lane.length());
      double to = line.projectNear(end, from + lane.length(), SEARCH_REACH).s();
      // The first and the last reach over the lead-in and the run-out.
      legs.add(
          new Leg(
              section,
              new Interval(
                  legs.isEmpty() ? Double.NEGATIVE_INFINITY : from,
                  legs.size() == sections.size() - 1 ? Double.POSITIVE_INFINITY : to)));
      from = to;
    }
    return legs;
  }

  private static List<Route.SpeedLimit> speedLimits(List<Leg> legs) {
    List<Route.SpeedLimit> limits = new ArrayList<>();
    for (Leg leg : legs) {
      OptionalDouble limit = leg.section().exit().lanelet.speedLimit();
      if (limit.isEmpty()) {
        limit = leg.section().entry().lanelet.speedLimit();
      }
      limit.ifPresent(
          speed -> limits.add(new Route.SpeedLimit(Math.max(0, leg.span().start()), speed)));
    }
    return limits;
  }

  private List<Polygon> surfaces(List<Leg> legs, double s, boolean withOncoming) {
    Set<Lane> lanes = new LinkedHashSet<>();
    for (Leg leg : legs) {
      if (Math.abs(leg.span().clamp(s) - s) <= LEG_OVERLAP) {
        for (Lane lane : leg.section().entry().carriageway()) {
          lanes.add(lane);
          lanes.addAll(lane.mergingAlongside());
          if (withOncoming) {
            lanes.addAll(lane.oncoming);
          }
        }
      }
    }
    List<Polygon> surfaces = new ArrayList<>();
    for (Lane lane : lanes) {
      surfaces.add(lane.outline);
      surfaces.addAll(map.openEnds().apronsOf(lane));
    }
    return surfaces;
  }
}

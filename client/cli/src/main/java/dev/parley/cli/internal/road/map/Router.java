package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector2D;

/** Routes the ego from its start to its goal, and well beyond. */
public final class Router {
  /** A section, and the arc lengths of the route that it spans. */
  private record Leg(RouteSection section, Interval span) {}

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
  private final Figure ego;
  private final double changeLength;
  private final double runOut;

  private Router(RoadMap map, PlanningProblem problem, double egoLength, double egoWidth) {
    this.map = map;
    this.problem = problem;
    State start = problem.start();
    ego = Figure.rectangle(start.pose(), egoLength, egoWidth);
    double duration = Math.max(0, problem.deadline() - start.time());
    changeLength =
        Math.min(
            CHANGE_LENGTHS.clamp(CHANGE_SECONDS * start.speed()),
            duration < CHANGE_SECONDS
                ? Math.max(CHANGE_LENGTHS.start() / 2, duration * start.speed())
                : CHANGE_LENGTHS.end());
    runOut = Math.min(MAX_RUN_OUT, RUN_OUT + Math.max(LEAST_CRUISE, start.speed()) * duration);
  }

  public static EgoRoute route(
      RoadMap map, PlanningProblem problem, double egoLength, double egoWidth) {
    Router router = new Router(map, problem, egoLength, egoWidth);
    return new LaneSearch(map, problem, router.changeLength)
        .find()
        .map(router::along)
        .orElseGet(router::straightAhead);
  }

  private EgoRoute straightAhead() {
    Pose pose = problem.start().pose();
    ReferenceLine line =
        new ReferenceLine(List.of(pose.toWorld(-LEAD_IN, 0), pose.toWorld(runOut, 0)));
    Corridor corridor = new CorridorSurvey(line, LEAD_IN, ego).within(s -> List.of(), map);
    return new EgoRoute(
        line,
        LEAD_IN,
        List.of(),
        stretches(line, LEAD_IN),
        Optional.empty(),
        OptionalDouble.empty(),
        corridor,
        corridor,
        List.of("the ego starts near no lanelet that runs its way, so it drives straight ahead"));
  }

  private EgoRoute along(LaneSearch.Way way) {
    List<RouteSection> sections = continued(way);
    Vector2D position = problem.start().pose().position();
    double inLane = sections.get(0).entry().centre.project(position).s();
    Lane last = sections.get(sections.size() - 1).exit();
    ReferenceLine drawn = new CentrelineBuilder(way.goal(), changeLength).through(sections, inLane);
    ReferenceLine extended =
        Centrelines.extended(drawn, LEAD_IN, map.openEnds().endsOpen(last) ? RUN_OUT : 0);
    ReferenceLine line =
        extended
            .slice(inLane, extended.length())
            .simplified(TOLERANCE)
            .thinned(Centrelines.SPACING / 2);
    double start = line.projectNear(position, LEAD_IN, LEAD_IN).s();

    List<Leg> legs = legs(sections, line, LEAD_IN - inLane);
    List<GoalStretch> stretches = stretches(line, start);
    boolean deadEnd = last.successors.isEmpty() && !map.openEnds().endsOpen(last);
    boolean lost =
        way.goal().isEmpty()
            && problem.goals().stream().allMatch(goal -> goal.region().isPresent());
    CorridorSurvey survey = new CorridorSurvey(line, start, ego);
    return new EgoRoute(
        line,
        start,
        legs.stream().map(leg -> describe(leg, line)).toList(),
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
  private List<RouteSection> continued(LaneSearch.Way way) {
    List<RouteSection> sections = new ArrayList<>(way.sections());
    double added = 0;
    for (int count = 0; count < MAX_SECTIONS_PAST_GOAL && added < runOut; count++) {
      RouteSection section = sections.get(sections.size() - 1);
      Lane lane = section.exit();
      Optional<Lane> next =
          lane.straightestSuccessor(other -> isInGoal(other, way.goal()))
              .or(lane::straightestSuccessor);
      if (next.isPresent()) {
        sections.add(new RouteSection(next.get(), next.get()));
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
      sections.set(sections.size() - 1, new RouteSection(section.entry(), escape.get()));
    }
    return sections;
  }

  private static boolean isInGoal(Lane lane, Optional<Goal> goal) {
    Vector2D middle = lane.centre.pointAt(lane.length() / 2);
    return goal.flatMap(Goal::region).map(region -> region.contains(middle)).orElse(false);
  }

  private List<GoalStretch> stretches(ReferenceLine line, double start) {
    return problem.goals().stream().map(goal -> GoalStretch.along(line, start, goal)).toList();
  }

  private static List<Leg> legs(List<RouteSection> sections, ReferenceLine line, double firstFrom) {
    List<Leg> legs = new ArrayList<>();
    double from = firstFrom;
    for (RouteSection section : sections) {
      Lane lane = section.exit();
      Vector2D end = lane.centre.pointAt(lane.length());
      double to = line.projectNear(end, from + lane.length(), SEARCH_REACH).s();
      // The first and the last reach over the lead-in and the run-out.
      double start = legs.isEmpty() ? Double.NEGATIVE_INFINITY : from;
      double stop = legs.size() == sections.size() - 1 ? Double.POSITIVE_INFINITY : to;
      legs.add(new Leg(section, new Interval(start, stop)));
      from = to;
    }
    return legs;
  }

  private static EgoRoute.Leg describe(Leg leg, ReferenceLine line) {
    Interval whole = new Interval(0, line.length());
    return new EgoRoute.Leg(
        new Interval(whole.clamp(leg.span.start()), whole.clamp(leg.span.end())),
        Stream.of(leg.section.entry(), leg.section.exit())
            .distinct()
            .map(lane -> lane.lanelet.id())
            .toList());
  }

  private List<Figure> surfaces(List<Leg> legs, double s, boolean withOncoming) {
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
    List<Figure> surfaces = new ArrayList<>();
    for (Lane lane : lanes) {
      surfaces.add(lane.outline);
      surfaces.addAll(map.openEnds().apronsOf(lane));
    }
    return surfaces;
  }
}

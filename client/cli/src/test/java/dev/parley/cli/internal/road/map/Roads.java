package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.commonroad.Lanelet;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.locationtech.jts.math.Vector2D;

/** Builds small maps and problems. Lanes are 4 m wide. */
public final class Roads {
  public static final double LENGTH = 4;
  public static final double WIDTH = 2;

  private final Map<Long, List<Pose>> centres = new LinkedHashMap<>();
  private final Map<Long, List<Long>> successors = new HashMap<>();
  private final Map<Long, Lanelet.Neighbour> lefts = new HashMap<>();
  private final Map<Long, Lanelet.Neighbour> rights = new HashMap<>();
  private final Map<Long, String> types = new HashMap<>();

  /** Parallel to the x axis, in either direction. */
  public Roads straight(long id, double fromX, double toX, double y) {
    double heading = toX > fromX ? 0 : Math.PI;
    centres.put(id, List.of(new Pose(fromX, y, heading), new Pose(toX, y, heading)));
    return this;
  }

  /** Turns left by an angle. */
  public Roads bend(long id, Pose start, double radius, double angle) {
    List<Pose> poses = new ArrayList<>();
    for (double turn : ReferenceLine.stations(0, angle, 0.05)) {
      Vector2D local = new Vector2D(Math.sin(turn), 1 - Math.cos(turn)).multiply(radius);
      poses.add(new Pose(start.toWorld(local), start.heading() + turn));
    }
    centres.put(id, poses);
    return this;
  }

  public Roads link(long from, long to) {
    successors.computeIfAbsent(from, id -> new ArrayList<>()).add(to);
    return this;
  }

  public Roads beside(long right, long left) {
    lefts.put(right, new Lanelet.Neighbour(left, true));
    rights.put(left, new Lanelet.Neighbour(right, true));
    return this;
  }

  public Roads opposite(long first, long second) {
    lefts.put(first, new Lanelet.Neighbour(second, false));
    lefts.put(second, new Lanelet.Neighbour(first, false));
    return this;
  }

  public Roads type(long id, String type) {
    types.put(id, type);
    return this;
  }

  public Lanelet lanelet(long id) {
    return new Lanelet(
        id,
        centres.get(id).stream().map(pose -> pose.toWorld(0, 2)).toList(),
        centres.get(id).stream().map(pose -> pose.toWorld(0, -2)).toList(),
        successors.getOrDefault(id, List.of()),
        Optional.ofNullable(lefts.get(id)),
        Optional.ofNullable(rights.get(id)),
        Set.of(types.getOrDefault(id, "urban")),
        OptionalDouble.empty());
  }

  public RoadMap map() {
    return new RoadMap(centres.keySet().stream().map(this::lanelet).toList());
  }

  public Goal goalIn(long id) {
    return goal(Optional.of(Region.of(lanelet(id).outline())), List.of(id));
  }

  public static Goal goalAt(double x, double y, double length, double width) {
    Region region = Region.of(Figure.rectangle(new Pose(x, y, 0), length, width));
    return goal(Optional.of(region), List.of());
  }

  public static Goal anywhere() {
    return goal(Optional.empty(), List.of());
  }

  private static Goal goal(Optional<Region> region, List<Long> lanelets) {
    return new Goal(new Interval(5, 10), region, lanelets, Optional.empty(), Optional.empty());
  }

  public EgoRoute route(Pose start, double speed, Goal... goals) {
    PlanningProblem problem = new PlanningProblem(1, new State(0, start, speed), List.of(goals));
    return Router.route(map(), problem, LENGTH, WIDTH);
  }
}

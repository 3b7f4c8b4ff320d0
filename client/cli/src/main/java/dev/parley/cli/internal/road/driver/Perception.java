package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.map.LaneWay;
import dev.parley.cli.internal.road.map.LaneWays;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.road.rules.Colour;
import dev.parley.cli.internal.road.rules.Halt;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Intent;
import dev.parley.v1.RightOfWay;
import dev.parley.v1.Route;
import dev.parley.v1.Sighting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns the road users round the ego into sightings, with the intents that the map allows. */
final class Perception {
  /** It sees all who could meet the ego within this time, or are within this distance. */
  private static final double SECONDS = 7;

  private static final double LEAST_RANGE = 25;
  private static final int MOST_SIGHTINGS = 1000;

  /** Only the nearest get intents. */
  private static final int MOST_WITH_INTENTS = 40;

  private static final double INTENT_SECONDS = 6;
  private static final double SPARE_SPEED = 4;

  private static final double RED_MEMORY_SECONDS = 1.5;

  /** A light that is further ahead may be that of a later junction. */
  private static final double RED_REACH = 15;

  private record RedLight(Halt halt, double facedAt) {}

  private final LaneWays ways;
  private final TrafficRules rules;
  private final Signals signals;
  private final Map<String, List<Intent>> intents = new HashMap<>();
  private final Map<String, RedLight> reds = new HashMap<>();
  private List<Long> ownLanelets = List.of();
  private double time;

  Perception(RoadMap map, TrafficRules rules, Signals signals) {
    this.rules = rules;
    this.signals = signals;
    ways = new LaneWays(map);
  }

  /** The intents will be looked up anew, for the ego's lanelets ahead at a time of the scenario. */
  void renew(List<Long> lanelets, double now) {
    ownLanelets = lanelets;
    time = now;
    intents.clear();
    reds.values().removeIf(red -> now - red.facedAt > RED_MEMORY_SECONDS);
  }

  /** The nearest first. {@code path} is the ego's way ahead. */
  List<Sighting> see(Vehicle ego, List<Vehicle> vehicles, ReferenceLine path, double clock) {
    List<Sighting> sightings = new ArrayList<>();
    List<Vehicle> near =
        vehicles.stream()
            .filter(one -> ego.leastDistanceTo(one) < range(ego, one))
            .sorted(Comparator.comparingDouble(ego::leastDistanceTo))
            .toList();
    for (Vehicle vehicle : near) {
      for (Vehicle piece : Pieces.of(vehicle, path)) {
        Sighting.Builder sighting = sighting(piece);
        if (sightings.size() < MOST_WITH_INTENTS && drives(piece)) {
          sighting.addAllIntents(
              intents.computeIfAbsent(piece.id(), id -> intentsOf(piece, clock)));
        }
        sightings.add(sighting.build());
      }
    }
    return sightings.subList(0, Math.min(MOST_SIGHTINGS, sightings.size()));
  }

  private static double range(Vehicle ego, Vehicle other) {
    return LEAST_RANGE + SECONDS * (Math.abs(ego.speed()) + Math.abs(other.speed()));
  }

  private static boolean drives(Vehicle vehicle) {
    return !vehicle.isParked() && !vehicle.type().equals("pedestrian") && vehicle.speed() > -0.5;
  }

  private static Sighting.Builder sighting(Vehicle vehicle) {
    Pose pose = vehicle.pose();
    return Sighting.newBuilder()
        .setId(vehicle.id())
        .setX(pose.position().getX())
        .setY(pose.position().getY())
        .setHeading(pose.heading())
        .setSpeed(vehicle.speed())
        .setRadius(vehicle.body().radius())
        .setLength(vehicle.body().length())
        .setWidth(vehicle.body().width());
  }

  private List<Intent> intentsOf(Vehicle vehicle, double clock) {
    List<Intent> found = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (LaneWay way :
        ways.ahead(vehicle.pose(), INTENT_SECONDS * (vehicle.speed() + SPARE_SPEED))) {
      // What was learned stays with the name, which therefore lasts from lanelet to lanelet.
      String name =
          way.turns().stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" ", "on ", ""))
              .strip();
      while (!names.add(name)) {
        name += " beside";
      }
      found.add(
          Intent.newBuilder()
              .setName(name)
              .setRoute(route(way, clock))
              .setRightOfWay(rightOfWay(vehicle, way))
              .build());
    }
    return found;
  }

  private RightOfWay rightOfWay(Vehicle vehicle, LaneWay way) {
    return switch (rules.priority(ownLanelets, way.lanelets(), time)) {
      case OWN -> RightOfWay.RIGHT_OF_WAY_OURS;
      case OTHER ->
          isHeldByRed(vehicle, way) ? RightOfWay.RIGHT_OF_WAY_OURS : RightOfWay.RIGHT_OF_WAY_THEIRS;
      case UNKNOWN -> RightOfWay.RIGHT_OF_WAY_UNSPECIFIED;
    };
  }

  /** One who has a red light ahead gains no right of way by running it. */
  private boolean isHeldByRed(Vehicle vehicle, LaneWay way) {
    ReferenceLine line = way.line();
    double centre = line.project(vehicle.pose().position()).s();
    for (Halt halt : rules.haltsAlong(way.lanelets())) {
      double ahead = Signals.distanceTo(halt, line, new Interval(0, line.length())) - centre;
      if (ahead > 0 && ahead < RED_REACH && isRed(halt)) {
        reds.put(vehicle.id(), new RedLight(halt, time));
        return true;
      }
    }
    RedLight last = reds.get(vehicle.id());
    return last != null && isRed(last.halt);
  }

  private boolean isRed(Halt halt) {
    return halt.signal().filter(signal -> signal.colourAt(time) == Colour.RED).isPresent();
  }

  private Route.Builder route(LaneWay way, double clock) {
    ReferenceLine line = way.line();
    Route.Builder route = Route.newBuilder().addAllPoints(GameMessages.points(line.points()));
    for (Halt halt : rules.haltsAlong(way.lanelets())) {
      double distance = Signals.distanceTo(halt, line, new Interval(0, line.length()));
      if (distance > 0 && distance < line.length()) {
        signals.line(halt, distance, clock).ifPresent(route::addStopLines);
      }
    }
    return route;
  }
}

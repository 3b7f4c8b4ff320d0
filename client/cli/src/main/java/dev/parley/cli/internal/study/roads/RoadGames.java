package dev.parley.cli.internal.study.roads;

import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Seeded games of two to four vehicles on ordinary roads, in metres. Each has a feasible plan,
 * since every vehicle has the room to stop in its lane.
 */
public final class RoadGames {
  /** What a game is about. */
  public enum Scene {
    LANE_CHANGE,
    MERGE,
    PARKED_VAN,
    CROSSING,
    LEFT_TURN
  }

  /** How far the roads run, behind and ahead of the origin. */
  private static final double BEHIND = -160;

  private static final double AHEAD = 260;

  /** Beside the outer lanes. */
  private static final double SHOULDER = 0.4;

  /** The kerb's radius at a junction. */
  private static final double CORNER = 7;

  private final RoadSketch sketch;
  private final double lane;
  private final int vehicles;

  private RoadGames(long seed) {
    sketch = new RoadSketch(seed);
    lane = sketch.lane;
    vehicles = 2 + sketch.pick(3);
  }

  public static Scene sceneOf(long seed) {
    return Scene.values()[Math.floorMod(seed, Scene.values().length)];
  }

  public static Game generate(long seed) {
    RoadGames games = new RoadGames(seed);
    Scene scene = sceneOf(seed);
    switch (scene) {
      case LANE_CHANGE -> games.laneChange();
      case MERGE -> games.merge();
      case PARKED_VAN -> games.parkedVan();
      case CROSSING -> games.junction(false);
      case LEFT_TURN -> games.junction(true);
    }
    return games.sketch.game.setName(scene.name().toLowerCase(Locale.ROOT) + "-" + seed).build();
  }

  private Carriageway twoLanes(double sharpest) {
    Carriageway road = new Carriageway(sketch.between(-3, 3), sketch.between(-sharpest, sharpest));
    sketch.game.addBoundaries(road.edge(AHEAD, BEHIND, station -> lane + SHOULDER));
    return road;
  }

  private double middleOf(int side) {
    return (side - 0.5) * lane;
  }

  /** Fills two lanes from the front backward. Each vehicle wants the other lane with its chance. */
  private double fillLanes(Carriageway road, double speed, double... changes) {
    double[] tails = {sketch.between(-6, 6), sketch.between(-6, 6)};
    double front = Math.max(tails[0], tails[1]);
    for (int i = 0; i < vehicles; i++) {
      int side = i < 2 ? i : sketch.pick(2);
      double length = sketch.length();
      double station = tails[side] - length / 2;
      double wanted = middleOf(sketch.chance(changes[side]) ? 1 - side : side);
      sketch.addVehicle(
          road,
          station,
          middleOf(side),
          length,
          speed + sketch.between(-1, 1),
          road.line(BEHIND, AHEAD, any -> wanted));
      tails[side] = station - length / 2 - 4 - speed * sketch.between(0.5, 1.2);
    }
    return front;
  }

  private void laneChange() {
    Carriageway road = twoLanes(1 / 120.0);
    sketch.game.addBoundaries(road.edge(BEHIND, AHEAD, station -> -lane - SHOULDER));
    double speed = sketch.between(10, 26);
    double front = fillLanes(road, speed, 0.7, 0.5);
    if (sketch.chance(0.5)) {
      double slower = speed * sketch.between(0.4, 0.8);
      double gap = RoadSketch.stoppingDistance(speed + 1 - slower) + sketch.between(3, 25);
      double offset = middleOf(sketch.pick(2)) + sketch.between(-0.3, 0.3);
      sketch.addTraffic("slower", road, front + gap, offset, 4.5, slower);
    }
  }

  /** The right lane ends. */
  private void merge() {
    Carriageway road = twoLanes(1 / 400.0);
    double speed = sketch.between(8, 22);
    double front = fillLanes(road, speed, 1, 0);
    double ends = front + RoadSketch.stoppingDistance(speed + 1) + sketch.between(0, 15);
    double taper = sketch.between(15, 40);
    sketch.game.addBoundaries(
        road.edge(
            BEHIND,
            AHEAD,
            station -> -SHOULDER - lane * Math.max(0, Math.min(1, 1 - (station - ends) / taper))));
    if (sketch.chance(0.3)) {
      double gap = RoadSketch.stoppingDistance(0.3 * speed + 1) + sketch.between(3, 20);
      sketch.addTraffic("slower", road, front + gap, middleOf(1), 4.5, 0.7 * speed);
    }
  }

  /** A van blocks the right lane at the origin, and the others come both ways. */
  private void parkedVan() {
    Carriageway road = twoLanes(1 / 300.0);
    sketch.game.addBoundaries(road.edge(BEHIND, AHEAD, station -> -lane - SHOULDER));
    sketch.addTraffic("van", road, 0, middleOf(0) - sketch.between(0, 1), 6, 0);
    Carriageway[] ways = {road, road.reversed()};
    double[] speeds = {sketch.between(6, 13), sketch.between(6, 13)};
    double[] tails = new double[2];
    for (int way = 0; way < 2; way++) {
      tails[way] = -4 - RoadSketch.stoppingDistance(speeds[way]) - sketch.between(0, 15);
    }
    for (int i = 0; i < vehicles; i++) {
      int way = i < 2 ? i : sketch.pick(2);
      List<Point> route = ways[way].line(BEHIND, -BEHIND, any -> middleOf(0));
      tails[way] = queue(ways[way], tails[way], speeds[way], route);
    }
    if (sketch.chance(0.3)) {
      sketch.addPedestrian(road, sketch.chance(0.5) ? 4.5 : -4.5);
    }
  }

  /** Adds a vehicle whose nose is at a station, and returns where the next one's may be. */
  private double queue(Carriageway road, double nose, double speed, List<Point> route) {
    double length = sketch.length();
    sketch.addVehicle(road, nose - length / 2, middleOf(0), length, speed, route);
    return nose - length - 3 - speed * sketch.between(0.6, 1.4);
  }

  /** Four arms. The second vehicle meets the first from the side, or head on if that one turns. */
  private void junction(boolean turning) {
    double bearing = sketch.between(-3, 3);
    Carriageway[] arms = new Carriageway[4];
    double[] speeds = new double[arms.length];
    double[] tails = new double[arms.length];
    for (int arm = 0; arm < arms.length; arm++) {
      arms[arm] = new Carriageway(bearing + arm * Math.PI / 2, 0);
      double kerb = lane + SHOULDER;
      sketch.game.addBoundaries(
          Boundary.newBuilder().addAllPoints(turn(arms[arm], -kerb, -1, CORNER)));
      speeds[arm] = turning ? sketch.between(5, 10) : sketch.between(6, 13);
      tails[arm] = -kerb - 2 - RoadSketch.stoppingDistance(speeds[arm]) - sketch.between(0, 6);
    }
    for (int i = 0; i < vehicles; i++) {
      int arm = i == 0 ? 0 : i > 1 ? sketch.pick(4) : turning ? 2 : 1 + 2 * sketch.pick(2);
      List<Point> route =
          turning && (i == 0 || (i > 1 && sketch.chance(0.3)))
              ? turn(arms[arm], middleOf(0), 1, sketch.between(10, 13))
              : arms[arm].line(BEHIND, -BEHIND, any -> middleOf(0));
      tails[arm] = queue(arms[arm], tails[arm], speeds[arm], route);
    }
    if (sketch.chance(0.4)) {
      sketch.addPedestrian(arms[sketch.pick(4)], lane + 2);
    }
  }

  /** Up an arm at an offset, round a quarter circle to the left (1) or right (−1), and away. */
  private static List<Point> turn(Carriageway arm, double offset, int way, double radius) {
    double begins = -way * offset - radius;
    List<Point> points = new ArrayList<>(List.of(arm.at(BEHIND, offset)));
    for (int i = 0; i <= 8; i++) {
      double angle = Math.PI / 16 * i;
      points.add(
          arm.at(begins + radius * Math.sin(angle), offset + way * radius * (1 - Math.cos(angle))));
    }
    points.add(arm.at(begins + radius, -way * BEHIND));
    return points;
  }
}

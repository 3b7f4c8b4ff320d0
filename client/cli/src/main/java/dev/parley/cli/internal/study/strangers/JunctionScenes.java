package dev.parley.cli.internal.study.strangers;

import static dev.parley.cli.internal.study.strangers.Cars.CAR;
import static dev.parley.cli.internal.study.strangers.Cars.CYCLIST;
import static dev.parley.cli.internal.study.strangers.Cars.LANE;
import static dev.parley.cli.internal.study.strangers.Cars.LORRY;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.simulation.drivers.Habits;
import dev.parley.cli.internal.simulation.drivers.Pacing;
import dev.parley.cli.internal.simulation.drivers.Temper;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Scenes at a junction, whose middle is the origin. */
final class JunctionScenes {
  private static final double QUARTER = Math.PI / 2;

  /** How far out each road begins. */
  private static final double ARM = 250;

  private static final double RING_RADIUS = 14;
  private static final double ENTRY_RADIUS = 12;
  private static final double ARM_OFFSET = 2.5;

  /** How far one turns to the right, to go from an arm on to the ring. */
  private static final double ENTRY_TURN =
      Math.acos((ARM_OFFSET + ENTRY_RADIUS) / (RING_RADIUS + ENTRY_RADIUS));

  /** The station at which that turn begins. */
  private static final double ENTRY = ARM - (RING_RADIUS + ENTRY_RADIUS) * Math.sin(ENTRY_TURN);

  private JunctionScenes() {}

  /** A car that heeds nobody reaches the crossing with the ego, unless it speeds up or stops. */
  static void crossing(Staging stage) {
    double seconds = stage.between(3.5, 4.5);
    double speed = stage.between(8, 13);
    stage
        .ego(
            new Pose(-speed * seconds, 0, 0),
            speed,
            CourseSketch.lane(-ARM, ARM, 0),
            speed,
            speed * seconds + 30)
        .addAllBoundaries(CourseSketch.edges(-ARM, ARM, -LANE / 2, LANE / 2));
    double own = stage.between(8, 13);
    double side = stage.chance(0.5) ? 1 : -1;
    Pacing steady = Pacing.toward(own, 2);
    Pacing pace =
        switch (stage.random.nextInt(3)) {
          case 0 -> steady;
          case 1 -> steady.until(stage.between(0.3, 2), Pacing.toward(own + 4, 2));
          default -> steady.stoppingAt(-6, stage.between(2.5, 4), Double.POSITIVE_INFINITY);
        };
    double station = -own * (seconds + stage.between(-0.3, 0.3));
    Course across = Course.ahead(new Pose(0, 0, side * QUARTER));
    stage.add(CAR, across, station, own, Habits.of(Temper.BLIND, pace));
    stage.asPlayers = stage.chance(0.25);
  }

  /** The ego turns left into a side road, across those who go straight on or turn into it too. */
  static void leftTurn(Staging stage) {
    double speed = stage.between(7, 10);
    double approach = stage.between(28, 40);
    double radius = 9;
    Course route =
        CourseSketch.from(LANE / 2, LANE / 2 - radius - approach - 10, QUARTER)
            .straight(approach + 10)
            .arc(radius, QUARTER)
            .straight(80)
            .course();
    stage
        .ego(route.line.poseAt(10), speed, route, speed, approach + radius * QUARTER + 25)
        .addAllBoundaries(CourseSketch.corridor(route, 2.3));
    Map<String, Course> ways = new LinkedHashMap<>();
    ways.put("straight", CourseSketch.from(-LANE / 2, ARM, -QUARTER).straight(2 * ARM).course());
    double toTurn = ARM - LANE / 2 - 7;
    ways.put(
        "right",
        CourseSketch.from(-LANE / 2, ARM, -QUARTER)
            .straight(toTurn)
            .arc(7, -QUARTER)
            .straight(100)
            .course());
    double own = stage.between(8, 12);
    double station = ARM - own * ((approach + 8) / speed + stage.between(-1.5, 1));
    for (int left = stage.random.nextInt(2, 5); left > 0; left--) {
      boolean lorry = stage.chance(0.15);
      Temper temper = lorry ? Temper.RUDE : anyTemper(stage);
      String taken = lorry || stage.chance(0.6) ? "straight" : "right";
      stage.add(
          lorry ? LORRY : CAR, ways, taken, station, own, stage.habits(temper, own, ARM - 14));
      station -= 8 + own * stage.between(1.5, 4.5);
    }
    stage.asPlayers = stage.chance(0.5);
  }

  /** The ego joins the ring as others come round, who may or may not leave before its entry. */
  static void roundabout(Staging stage) {
    double speed = stage.between(7, 9);
    double approach = stage.between(28, 38);
    int quarters = stage.random.nextInt(2, 4);
    Course whole = throughRing(0, quarters);
    Course route = new Course(whole.line.slice(ENTRY - approach - 10, whole.line.length()));
    double round = 2 * ENTRY_RADIUS * ENTRY_TURN + RING_RADIUS * sweep(quarters);
    stage
        .ego(route.line.poseAt(10), speed, route, speed, approach + round + 15)
        .addAllBoundaries(CourseSketch.corridor(route, 2.5));
    // They come from the arm before the ego's, so the first exit is just short of its entry.
    Map<String, Course> ways = new LinkedHashMap<>();
    for (int exit : new int[] {2, 1, 3}) {
      ways.put("exit " + exit, throughRing(-1, exit));
    }
    double own = stage.between(5.5, 7);
    double station = ENTRY + stage.between(0, 15);
    for (int left = stage.random.nextInt(2, 5); left > 0; left--) {
      String taken = "exit " + stage.random.nextInt(1, 4);
      if (stage.chance(0.2)) {
        stage.add(
            CYCLIST,
            ways,
            taken,
            station,
            4.5,
            Habits.cruising(Temper.RUDE, stage.between(4, 5.5)));
      } else {
        double first = Math.min(own, Objects.requireNonNull(ways.get(taken)).ceilingAt(station));
        stage.add(
            CAR, ways, taken, station, first, stage.habits(anyTemper(stage), own, ENTRY + 25));
      }
      station -= 5 + own * stage.between(1.5, 4);
    }
  }

  private static Temper anyTemper(Staging stage) {
    return stage.oneOf(Temper.POLITE, Temper.RUDE, Temper.INATTENTIVE, Temper.AGGRESSIVE);
  }

  /** In by an arm, counted anticlockwise from the south, and out some quarters farther round. */
  private static Course throughRing(int arm, int quarters) {
    Pose inward = new Pose(0, 0, QUARTER * (arm + 1));
    return new CourseSketch(new Pose(inward.toWorld(-ARM, -ARM_OFFSET), inward.heading()))
        .straight(ENTRY)
        .arc(ENTRY_RADIUS, -ENTRY_TURN)
        .arc(RING_RADIUS, sweep(quarters))
        .arc(ENTRY_RADIUS, -ENTRY_TURN)
        .straight(60)
        .course();
  }

  private static double sweep(int quarters) {
    return quarters * QUARTER - 2 * (QUARTER - ENTRY_TURN);
  }
}

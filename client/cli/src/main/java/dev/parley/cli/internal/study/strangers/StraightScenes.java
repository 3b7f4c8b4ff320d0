package dev.parley.cli.internal.study.strangers;

import static dev.parley.cli.internal.study.strangers.Cars.CAR;
import static dev.parley.cli.internal.study.strangers.Cars.CYCLIST;
import static dev.parley.cli.internal.study.strangers.Cars.LANE;
import static dev.parley.cli.internal.study.strangers.Cars.LORRY;
import static dev.parley.cli.internal.study.strangers.Cars.WALKER;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.simulation.drivers.Habits;
import dev.parley.cli.internal.simulation.drivers.Pacing;
import dev.parley.cli.internal.simulation.drivers.Temper;
import dev.parley.cli.internal.world.Vehicle;
import java.util.List;

/** Scenes on a straight road. The ego starts at x = 0, and drives along the x axis. */
final class StraightScenes {
  /** The road runs from minus this to this, so a station of a lane is x plus this. */
  private static final double END = 1500;

  private StraightScenes() {}

  /** The ego's lane ends beside eight cars whose gaps are all too short for it. */
  static void merge(Staging stage) {
    double speed = stage.between(3, 6);
    double laneEnd = stage.between(25, 35);
    Course lane = CourseSketch.lane(-END, END, 0);
    // Some maps lead over at once, and some only as the lane ends.
    Course route =
        stage.chance(0.5)
            ? lane
            : CourseSketch.from(0, -LANE, 0)
                .straight(laneEnd - 18)
                .shift(20, LANE)
                .straight(100)
                .course();
    stage.ego(new Pose(0, -LANE, 0), speed, route, speed + stage.between(1, 3), laneEnd + 35);
    stage.game.addBoundaries(
        CourseSketch.edge(
            -END, -1.5 * LANE, laneEnd, -1.5 * LANE, laneEnd + 10, -LANE / 2, END, -LANE / 2));
    stage.game.addBoundaries(CourseSketch.edge(END, LANE / 2, -END, LANE / 2));
    double x = stage.between(14, 26);
    for (int car = 0; car < 8; car++) {
      Temper temper = stage.oneOf(Temper.POLITE, Temper.RUDE);
      // The first sets the pace, and the rest would go faster, so they close up again.
      Habits habits =
          Habits.cruising(temper, car == 0 ? speed : speed + 2)
              .withHeadway(stage.between(0.3, 0.6));
      x -= car == 0 ? 0 : CAR.length() + habits.law().wantedGap(speed, speed);
      stage.add(CAR, lane, END + x, speed, habits);
    }
    stage.asPlayers = stage.chance(0.25);
  }

  /** One lane, behind a slower car that later keeps its speed, slows, or stops for a while. */
  static void leader(Staging stage) {
    double speed = stage.between(8, 13);
    Course lane = CourseSketch.lane(-END, END, 0);
    stage.ego(new Pose(0, 0, 0), speed + stage.between(0, 5), lane, speed + 5, 15 * speed);
    stage.game.addAllBoundaries(CourseSketch.edges(-END, END, -LANE / 2, LANE / 2));
    double change = stage.between(5, 9);
    Pacing steady = Pacing.toward(speed, 2);
    Pacing later =
        switch (stage.random.nextInt(3)) {
          case 0 -> steady;
          case 1 -> Pacing.toward(speed * stage.between(0.4, 0.7), stage.between(1.5, 3));
          default -> Pacing.toward(0, 5).until(change + speed / 5 + stage.between(2, 4), steady);
        };
    Habits habits = Habits.of(Temper.BLIND, steady.until(change, later));
    stage.add(CAR, lane, END + stage.between(20, 30), speed, habits);
    stage.asPlayers = true;
  }

  /** The ego's route leads into the left lane, which those behind a slow lorry want as well. */
  static void laneChange(Staging stage) {
    double speed = stage.between(14, 20);
    List<Course> lanes =
        List.of(CourseSketch.lane(-END, END, 0), CourseSketch.lane(-END, END, LANE));
    Course route =
        CourseSketch.from(0, 0, 0)
            .straight(stage.between(10, 50))
            .shift(70, LANE)
            .straight(300)
            .course();
    stage.ego(new Pose(0, 0, 0), speed, route, speed + 2, 16 * speed);
    // With a shoulder, for the discs that cover a lorry are as wide as its lane.
    stage.game.addAllBoundaries(CourseSketch.edges(-END, END, -LANE / 2 - 0.6, 1.5 * LANE));
    double ahead = speed * stage.between(1.5, 2.2);
    double[] right = {
      -speed * stage.between(1.8, 2.5), ahead, ahead + speed * stage.between(1.3, 2)
    };
    for (double x : right) {
      stage.add(CAR, lanes.get(0), END + x, speed, changer(stage, speed, lanes));
    }
    double slow = speed - stage.between(3, 6);
    Habits lorry = Habits.cruising(Temper.RUDE, slow).limitedTo(1, 5);
    stage.add(LORRY, lanes.get(0), END + right[2] + stage.between(50, 80), slow, lorry);
    double x = speed * stage.between(1, 3);
    for (int car = 0; car < 4; car++, x -= CAR.length() + speed * stage.between(1.2, 2.8)) {
      stage.add(CAR, lanes.get(1), END + x, speed + 1, changer(stage, speed + 1, lanes));
    }
  }

  private static Habits changer(Staging stage, double speed, List<Course> lanes) {
    Temper temper = stage.oneOf(Temper.POLITE, Temper.RUDE, Temper.AGGRESSIVE);
    double more = temper == Temper.AGGRESSIVE ? 4 : stage.between(0, 2);
    return Habits.cruising(temper, speed + more).changingBetween(lanes);
  }

  /** Parked cars leave room for one, and one to three others come the other way. */
  static void narrowStreet(Staging stage) {
    double half = stage.between(3.2, 3.5);
    double speed = stage.between(6, 9);
    double x = stage.between(35, 50);
    double firstParked = x;
    for (int left = stage.random.nextInt(1, 4); left > 0; left--, x += stage.between(5.5, 7)) {
      stage.park(new Pose(x, -half + stage.between(0.9, 1.1), stage.between(-0.03, 0.03)));
    }
    stage.ego(new Pose(0, -1.5, 0), speed, CourseSketch.lane(-END, END, -1.5), speed, x + 20);
    stage.game.addAllBoundaries(CourseSketch.edges(-END, END, -half, half));
    double meets = firstParked / speed + stage.between(-2, 2);
    double oncoming = stage.between(6, 9);
    for (int left = stage.random.nextInt(1, 4); left > 0; left--, meets += stage.between(2.5, 7)) {
      // A cyclist comes last, so that nobody queues behind it.
      boolean cycles = left == 1 && stage.chance(0.3);
      double own = cycles ? stage.between(3.5, 5.5) : oncoming;
      Course lane = CourseSketch.lane(END, -END, cycles ? half - 0.9 : 1.5);
      double start = Math.max(firstParked + own * meets, nextOncoming(stage));
      Temper temper = stage.oneOf(Temper.POLITE, Temper.RUDE, Temper.INATTENTIVE);
      stage.add(cycles ? CYCLIST : CAR, lane, END - start, own, Habits.cruising(temper, own));
    }
  }

  private static double nextOncoming(Staging stage) {
    Vehicle last = stage.others.get(stage.others.size() - 1).start();
    return last.isParked() ? 0 : last.pose().position().getX() + 15;
  }

  /** One walker steps out when the ego can only just stop, and another stays on the pavement. */
  static void pedestrian(Staging stage) {
    double speed = stage.between(8, 13);
    double crossing = stage.between(55, 75);
    Course lane = CourseSketch.lane(-END, END, 0);
    stage
        .ego(new Pose(0, 0, 0), speed, lane, speed, crossing + 30)
        .addAllBoundaries(CourseSketch.edges(-END, END, -LANE / 2, 1.5 * LANE));
    double kerb = -LANE / 2;
    Pose waits =
        new Pose(crossing, kerb - stage.between(0.5, 1.5), Math.PI / 2 - stage.between(0, 0.3));
    Pacing walk = Pacing.toward(stage.between(1, 2), 2).steppingOut(stage.between(0.4, 1.2));
    stage.add(WALKER, Course.ahead(waits), 0, 0, Habits.of(Temper.WALKING, walk));
    double stroll = stage.between(1, 1.6);
    Pose strolls =
        new Pose(
            stage.between(15, 30), kerb - stage.between(1, 2), stage.chance(0.5) ? 0 : Math.PI);
    stage.add(WALKER, Course.ahead(strolls), 0, stroll, Habits.cruising(Temper.WALKING, stroll));
    if (stage.chance(0.5)) {
      Habits follower = Habits.cruising(stage.oneOf(Temper.RUDE, Temper.POLITE), speed + 1);
      double gap = follower.law().wantedGap(speed, speed) * stage.between(1, 1.5);
      stage.add(CAR, lane, END - CAR.length() - gap, speed, follower);
    }
  }
}

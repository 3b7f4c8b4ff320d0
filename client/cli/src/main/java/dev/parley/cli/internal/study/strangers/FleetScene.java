package dev.parley.cli.internal.study.strangers;

import static dev.parley.cli.internal.study.strangers.Cars.LANE;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Boundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** The scenes in which two to four planned cars meet. */
public enum FleetScene {
  /** Each comes by another road, and they reach the middle within a second. */
  FLEET_CROSSING,
  /** The same, with equal speeds and distances, and no noise to break the tie. */
  FLEET_SYMMETRIC,
  /** Two lanes become one, with the cars abreast. */
  FLEET_MERGE,
  /** A two-way road has room for one, and cars come from both ends. */
  FLEET_PASSAGE;

  private static final double ARM = 600;

  /** A car, and how far along its route it has to go. */
  record Member(Vehicle start, Course route, List<Boundary> edges, double distance) {}

  List<Member> members(SplittableRandom random) {
    int count = random.nextInt(2, 5);
    return switch (this) {
      case FLEET_CROSSING -> crossing(count, random, 1);
      case FLEET_SYMMETRIC -> crossing(count, random, 0);
      case FLEET_MERGE -> merge(count, random);
      case FLEET_PASSAGE -> passage(count, random);
    };
  }

  /** All have the same two edges, which are then the game's and not each player's own. */
  boolean isOneRoad() {
    return this == FLEET_MERGE || this == FLEET_PASSAGE;
  }

  double sensorNoise() {
    return this == FLEET_SYMMETRIC ? 0 : 1;
  }

  private static List<Member> crossing(int count, SplittableRandom random, double scatter) {
    double usualSpeed = random.nextDouble(7, 11);
    double usualSeconds = random.nextDouble(3.5, 4.5);
    List<Member> members = new ArrayList<>();
    for (int car = 0; car < count; car++) {
      double speed = usualSpeed + scatter * random.nextDouble(-1.5, 1.5);
      double distance = speed * (usualSeconds + scatter * random.nextDouble(-0.5, 0.5));
      Pose inward = new Pose(0, 0, car * Math.PI / 2);
      // Two cars are mirror images only if their lines cross in the very middle.
      double right = count == 2 ? 0 : LANE / 2;
      Course route =
          new Course(
              new ReferenceLine(
                  List.of(inward.toWorld(-ARM, -right), inward.toWorld(ARM, -right))));
      members.add(
          new Member(
              car(car, route, ARM - distance, speed),
              route,
              CourseSketch.corridor(route, LANE / 2),
              distance + 25));
    }
    return members;
  }

  private static List<Member> merge(int count, SplittableRandom random) {
    double speed = random.nextDouble(6, 12);
    double end = 4 * speed + random.nextDouble(0, 15);
    List<Boundary> edges =
        List.of(
            CourseSketch.edge(
                -ARM, -1.5 * LANE, end, -1.5 * LANE, end + 12, -LANE / 2, 2 * ARM, -LANE / 2),
            CourseSketch.edge(2 * ARM, LANE / 2, -ARM, LANE / 2));
    Course main = CourseSketch.lane(-50, ARM, 0);
    Course ramp =
        CourseSketch.from(-50, -LANE, 0).straight(end + 22).shift(35, LANE).straight(100).course();
    List<Member> members = new ArrayList<>();
    for (int car = 0; car < count; car++) {
      Course route = car % 2 == 0 ? main : ramp;
      double x = random.nextDouble(-2, 2) - (car < 2 ? 0 : 8 + speed);
      Vehicle start = car(car, route, 50 + x, speed + random.nextDouble(-0.5, 0.5));
      members.add(new Member(start, route, edges, end + 35 - x));
    }
    return members;
  }

  private static List<Member> passage(int count, SplittableRandom random) {
    double half = random.nextDouble(3, 7);
    double narrow = 2;
    double wide = half + 8;
    List<Boundary> edges = new ArrayList<>();
    for (int side : new int[] {1, -1}) {
      double[] outline = {
        -ARM, -LANE, -wide, -LANE, -half, -narrow, half, -narrow, wide, -LANE, ARM, -LANE
      };
      edges.add(CourseSketch.edge(Arrays.stream(outline).map(value -> side * value).toArray()));
    }
    List<Member> members = new ArrayList<>();
    double speed = random.nextDouble(5, 8);
    for (int car = 0; car < count; car++) {
      Pose inward = new Pose(0, 0, car % 2 * Math.PI);
      Course route =
          new CourseSketch(new Pose(inward.toWorld(-100, -LANE / 2), inward.heading()))
              .straight(100 - half - 14)
              .shift(14, LANE / 2)
              .straight(2 * half)
              .shift(14, -LANE / 2)
              .straight(100)
              .course();
      double distance = half + random.nextDouble(25, 33) + (car < 2 ? 0 : 14 + speed);
      members.add(
          new Member(car(car, route, 100 - distance, speed), route, edges, distance + half + 20));
    }
    return members;
  }

  private static Vehicle car(int index, Course route, double station, double speed) {
    return Cars.on(route, station, "car" + index, Cars.CAR, speed);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.simulation.drivers.Habits;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Intent;
import dev.parley.v1.Player;
import dev.parley.v1.Route;
import dev.parley.v1.Unicycle;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.math.Vector2D;

/** The bodies of the study's road users, and the one game that every planned car has. */
final class Cars {
  static final double LANE = 3.5;
  static final Body CAR = Body.rectangle(4.5, 1.8);
  static final Body LORRY = Body.rectangle(12, 2.5);
  static final Body CYCLIST = Body.rectangle(1.8, 0.6);
  static final Body WALKER = Body.round(0.3);

  private static final double NONE = Double.POSITIVE_INFINITY;

  private Cars() {}

  /** With no players yet. */
  static Game.Builder game() {
    Game.Builder game = Game.newBuilder().setSteps(20).setDt(0.2).setClearanceBetweenSteps(true);
    game.getSafetyMarginBuilder().setDistance(0.3);
    return game;
  }

  static Vehicle on(Course course, double station, String id, Body body, double speed) {
    Pose pose = course.line.smoothPoseAt(station, 1);
    return Vehicle.of(id, body, pose).movedTo(pose, speed);
  }

  static double[] state(Vehicle vehicle) {
    Vector2D at = vehicle.pose().position();
    return new double[] {at.getX(), at.getY(), vehicle.pose().heading(), vehicle.speed()};
  }

  /** A unicycle with no cost and no limits: all that can be seen. */
  static Player.Builder seen(Vehicle vehicle) {
    Player.Builder player =
        Player.newBuilder()
            .setId(vehicle.id())
            .setRadius(vehicle.body().radius())
            .setLength(vehicle.body().length())
            .setWidth(vehicle.body().width());
    player.getModelBuilder().setUnicycle(Unicycle.getDefaultInstance());
    Arrays.stream(state(vehicle)).forEach(player::addState);
    return player;
  }

  /** A bicycle that wants to follow a course, at a speed that only its bends lower. */
  static Player.Builder planned(Vehicle vehicle, Course course, double wanted) {
    Player.Builder player = seen(vehicle);
    double axle = 0.3 * vehicle.length();
    player.getModelBuilder().getBicycleBuilder().setFrontLength(axle).setRearLength(axle);
    player
        .getCostBuilder()
        .addAllControlWeights(List.of(20.0, 1.0))
        .setRoute(route(course, wanted));
    player
        .getLimitsBuilder()
        .addAllControlMin(List.of(-0.6, -Habits.CAR_BRAKING))
        .addAllControlMax(List.of(0.6, Habits.CAR_ACCELERATION))
        .addAllStateMin(List.of(-NONE, -NONE, -NONE, 0.0));
    return player;
  }

  private static Route.Builder route(Course course, double wanted) {
    Route.Builder route =
        Route.newBuilder()
            .addAllPoints(CourseSketch.points(course.line))
            .setLateralWeight(1)
            .setHeadingWeight(5)
            .setSpeedWeight(1);
    List<Double> speeds =
        IntStream.range(0, route.getPointsCount())
            .mapToObj(i -> Math.min(wanted, course.ceilingAt(course.line.arcLengthOf(i))))
            .toList();
    return Collections.min(speeds) < wanted ? route.addAllSpeeds(speeds) : route.setSpeed(wanted);
  }

  static Intent intent(String name, Course course) {
    return Intent.newBuilder()
        .setName(name)
        .setRoute(Route.newBuilder().addAllPoints(CourseSketch.points(course.line)))
        .build();
  }
}

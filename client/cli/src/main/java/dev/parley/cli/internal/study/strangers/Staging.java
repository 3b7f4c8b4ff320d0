package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.cli.internal.simulation.drivers.Habits;
import dev.parley.cli.internal.simulation.drivers.RuleDriver;
import dev.parley.cli.internal.simulation.drivers.Temper;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Intent;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** One run of a scene in the making: its road, its ego and its strangers. It can be driven once. */
@SuppressWarnings("NullAway.Init") // Every scene places the ego.
public final class Staging {
  static final String EGO = "ego";

  public final List<StagedUser> others = new ArrayList<>();
  final Game.Builder game = Cars.game();
  final SplittableRandom random;

  /** Parley has the others as players marked {@code stranger}, in place of sightings. */
  boolean asPlayers;

  Vehicle ego;
  Course route;
  double wantedSpeed;
  Arrival arrival;

  Staging(long seed) {
    random = new SplittableRandom(seed);
  }

  double between(double least, double most) {
    return random.nextDouble(least, most);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  Temper oneOf(Temper... tempers) {
    return tempers[random.nextInt(tempers.length)];
  }

  /** It has arrived once it has gone {@code distance} along its route. */
  Player.Builder ego(Pose pose, double speed, Course course, double wanted, double distance) {
    ego = Vehicle.of(EGO, Cars.CAR, pose).movedTo(pose, speed);
    route = course;
    wantedSpeed = wanted;
    arrival = new Arrival(course, ego, distance);
    return game.addPlayers(Cars.planned(ego, course, wanted)).getPlayersBuilder(0);
  }

  /** One who starts at a station of its course. */
  void add(Body body, Course course, double station, double speed, Habits habits) {
    Vehicle start = Cars.on(course, station, nextId(body), body, speed);
    others.add(
        new StagedUser(
            start, new RuleDriver(start, course, habits), course, List.of(), manner(habits)));
  }

  /** One who takes the named one of several ways, which begin alike. The planner has them all. */
  void add(
      Body body,
      Map<String, Course> ways,
      String taken,
      double station,
      double speed,
      Habits habits) {
    Course course = Objects.requireNonNull(ways.get(taken));
    Vehicle start = Cars.on(course, station, nextId(body), body, speed);
    List<Intent> intents = new ArrayList<>();
    ways.forEach((name, way) -> intents.add(Cars.intent(name, way)));
    Driver driver = new RuleDriver(start, course, habits);
    Course first = ways.values().iterator().next();
    others.add(new StagedUser(start, driver, first, intents, manner(habits) + ", " + taken));
  }

  void park(Pose pose) {
    Vehicle car = Vehicle.of("parked" + others.size(), Cars.CAR, pose);
    Vehicle parked =
        new Vehicle(car.id(), car.type(), car.body(), car.shape(), pose, 0, Vehicle.Motion.PARKED);
    others.add(
        new StagedUser(
            parked, Driver.scripted(time -> parked), Course.ahead(pose), List.of(), "parked"));
  }

  /** Habits for a speed: an aggressive driver wants more, and some polite ones hesitate. */
  Habits habits(Temper temper, double speed, double hesitationStation) {
    Habits habits = Habits.cruising(temper, speed + (temper == Temper.AGGRESSIVE ? 3 : 0));
    return temper == Temper.POLITE && chance(0.4)
        ? habits.stoppingAt(hesitationStation, between(2, 3), between(0.5, 3))
        : habits;
  }

  private String nextId(Body body) {
    Map<Body, String> nouns =
        Map.of(Cars.LORRY, "lorry", Cars.CYCLIST, "cyclist", Cars.WALKER, "walker");
    return nouns.getOrDefault(body, "car") + others.size();
  }

  private static String manner(Habits habits) {
    return habits.temper().name().toLowerCase(Locale.ROOT);
  }
}

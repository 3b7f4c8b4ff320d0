package dev.parley.cli.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.judge.CollisionCheck;
import dev.parley.cli.internal.judge.GoalCheck;
import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.OffRoadCheck;
import dev.parley.cli.internal.road.commonroad.Goal;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.ScenarioFile;
import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.road.commonroad.Signage;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.Trace;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.road.map.Roads;
import dev.parley.cli.internal.road.map.Router;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

class RecordedTrafficTest {
  private static final Region CAR = Region.of(Figure.rectangle(new Pose(0, 0, 0), 4, 2));

  private static ScenarioObstacle obstacle(
      long id, boolean isStatic, Region body, List<State> states) {
    Trace trace = new Trace(String.valueOf(id), states, List.of(body), false);
    return new ScenarioObstacle(id, isStatic ? "unknown" : "car", isStatic, List.of(trace));
  }

  /** Drives along y = 0 at a steady speed, recorded twice a second. */
  private static ScenarioObstacle car(long id, double x, double speed, int fromTime, int toTime) {
    List<State> states = new ArrayList<>();
    for (double time : ReferenceLine.stations(fromTime, toTime, 0.5)) {
      states.add(new State(time, new Pose(x + speed * (time - fromTime), 0, 0), speed));
    }
    return obstacle(id, false, CAR, states);
  }

  @Test
  void aStatedSpeedGivesWayToPositionsThatBelieIt() {
    for (double stated : new double[] {17, 24}) {
      List<State> states = new ArrayList<>();
      for (double time : ReferenceLine.stations(0, 4, 0.5)) {
        states.add(new State(time, new Pose(25 * time, 0, 0), stated));
      }
      assertThat(new RecordedPath(states).speedAt(1.2)).isEqualTo(stated == 17 ? 25 : 24);
    }
  }

  private static ScenarioObstacle fixed(Figure shape, Pose pose) {
    return obstacle(9, true, Region.of(shape), List.of(new State(0, pose, 0)));
  }

  /** A simulator without players, whose ego is scripted to go straight from state to state. */
  private static final class World {
    final CollisionCheck collisions = new CollisionCheck();
    final OffRoadCheck offRoad;
    final GoalCheck goal;
    private final Simulator simulator;
    private final double startTime;
    private State from;
    private State to;

    World(
        Scenario scenario,
        RoadMap map,
        PlanningProblem problem,
        TrafficMode mode,
        double length,
        double width) {
      from = problem.start();
      to = from;
      startTime = from.time();
      offRoad = new OffRoadCheck(map);
      goal = new GoalCheck(problem, scenario.timeStep());
      Vehicle ego = Vehicle.of("ego", Body.rectangle(length, width), from.pose());
      List<Driver> drivers = new ArrayList<>(mode.drivers(scenario.obstacles(), startTime));
      drivers.add(
          0, Driver.scripted(time -> ego.movedTo(from.towards(to, time).pose(), to.speed())));
      Game empty = Game.newBuilder().setSteps(1).setDt(1).build();
      Judge judge = new Judge(List.of(goal, collisions, offRoad));
      simulator = new Simulator(empty, new Noise(empty, 0, 0), Map.of(), drivers, judge, startTime);
    }

    void advance(double seconds, Pose pose, double speed) {
      from = to;
      to = new State(from.time() + seconds, pose, speed);
      double clock = from.time() - startTime;
      simulator.advance(Plan.getDefaultInstance(), clock, clock, clock + seconds);
    }

    double time() {
      return simulator.scene().time();
    }

    Vehicle ego() {
      return simulator.scene().ego();
    }

    List<Vehicle> vehicles() {
      return simulator.scene().others();
    }
  }

  private static World world(
      TrafficMode mode, State start, Goal goal, ScenarioObstacle... obstacles) {
    RoadMap map = new Roads().straight(1, -100, 500, 0).straight(2, -100, 500, 4).map();
    Scenario scenario =
        new Scenario(
            "",
            "2020a",
            0.5,
            List.of(),
            Signage.NONE,
            List.of(obstacles),
            List.of(),
            List.of(),
            List.of());
    return new World(scenario, map, new PlanningProblem(1, start, List.of(goal)), mode, 4, 2);
  }

  private static World world(
      TrafficMode mode, double x, double y, double speed, ScenarioObstacle... obstacles) {
    return world(mode, new State(0, new Pose(x, y, 0), speed), Roads.anywhere(), obstacles);
  }

  private static void coast(World world, double seconds) {
    Vehicle ego = world.ego();
    Vector2D end = ego.pose().toWorld(ego.speed() * seconds, 0);
    world.advance(seconds, new Pose(end, ego.pose().heading()), ego.speed());
  }

  private static void moveAcross(World world, double y, double seconds) {
    world.advance(seconds, new Pose(world.ego().pose().position().getX(), y, 0), 0);
  }

  private static double firstX(World world) {
    return world.vehicles().get(0).pose().position().getX();
  }

  @Test
  void replayedVehiclesComeAndGoAsRecorded() {
    World world = world(TrafficMode.REPLAYED, 0, 4, 0, car(1, 0, 10, 1, 2));

    coast(world, 0.99);
    assertThat(world.vehicles()).isEmpty();
    coast(world, 0.26);
    assertThat(firstX(world)).isCloseTo(2.5, within(1e-9));
    coast(world, 0.75);
    assertThat(firstX(world)).isCloseTo(10, within(1e-9));
    coast(world, 0.01);
    assertThat(world.vehicles()).isEmpty();
  }

  @Test
  void beginsAtTheProblemsTimeAndTurnsTheShortWay() {
    List<State> states =
        List.of(new State(0, new Pose(0, 0, 3), 0), new State(4, new Pose(8, 0, -3), 0));
    World world =
        world(
            TrafficMode.REACTIVE,
            new State(2, new Pose(50, 4, 0), 0),
            Roads.anywhere(),
            obstacle(1, false, CAR, states));

    assertThat(firstX(world)).isCloseTo(4, within(1e-9));
    assertThat(Math.abs(world.vehicles().get(0).pose().heading())).isCloseTo(Math.PI, within(1e-9));
  }

  @Test
  void undisturbedTrafficIsExactlyItsRecording() {
    ScenarioObstacle[] tailgaters = {
      car(1, 0, 20, 0, 5), car(2, -5, 20, 0, 4), car(3, -10, 20, 1, 5)
    };
    World reactive = world(TrafficMode.REACTIVE, 30, 4, 10, tailgaters);
    World replayed = world(TrafficMode.REPLAYED, 30, 4, 10, tailgaters);
    for (int step = 0; step < 60; step++) {
      coast(reactive, 0.1);
      coast(replayed, 0.1);
      assertThat(reactive.vehicles()).isEqualTo(replayed.vehicles());
    }
  }

  @Test
  void aQueueFormsBehindTheEgoAndThenRecovers() {
    World world =
        world(TrafficMode.REACTIVE, 60, 0, 0, car(1, 0, 15, 0, 20), car(2, -20, 15, 0, 20));

    coast(world, 25);
    assertThat(world.collisions.collisions()).isEmpty();
    assertThat(world.vehicles()).hasSize(2).allMatch(vehicle -> vehicle.speed() < 0.01);
    assertThat(60 - firstX(world) - 4).isCloseTo(IdmDriver.STANDING_GAP, within(0.5));
    assertThat(firstX(world) - world.vehicles().get(1).pose().position().getX() - 4)
        .isCloseTo(IdmDriver.STANDING_GAP, within(0.5));

    moveAcross(world, 4, 1);
    coast(world, 14);
    assertThat(world.vehicles()).hasSize(2).allMatch(vehicle -> vehicle.speed() > 14.99);
    coast(world, 15);
    assertThat(world.vehicles()).isEmpty();
  }

  @Test
  void brakingIsBoundedSoACutInCanStillCrash() {
    World world = world(TrafficMode.REACTIVE, 14, 0, 0, car(1, 0, 20, 0, 9));

    coast(world, 0.5);
    assertThat(world.vehicles().get(0).speed()).isCloseTo(20 - 8 * 0.5, within(1e-6));
    coast(world, 0.5);
    assertThat(world.collisions.collisions())
        .singleElement()
        .matches(CollisionCheck.Collision::fromBehind);
  }

  @Test
  void aLateArrivalWaitsUntilTheEgoIsClear() {
    World world = world(TrafficMode.REACTIVE, 0, 0, 10, car(1, 20, 0, 1, 9));
    World replayed = world(TrafficMode.REPLAYED, 0, 0, 10, car(1, 20, 0, 1, 9));

    coast(world, 2.2);
    assertThat(world.vehicles()).isEmpty();
    coast(world, 1);
    assertThat(firstX(world)).isEqualTo(20);
    assertThat(world.collisions.collisions()).isEmpty();
    coast(replayed, 3.2);
    assertThat(replayed.collisions.collisions()).hasSize(1);
  }

  @Test
  void aCollisionIsOneEpisodeHoweverLongTheStep() {
    World world =
        world(
            TrafficMode.REPLAYED,
            0,
            0,
            10,
            fixed(Figure.disc(Vectors.ORIGIN, 1), new Pose(20, 0, 0)));

    coast(world, 4);

    assertThat(world.collisions.collisions()).hasSize(1);
    CollisionCheck.Collision collision = world.collisions.collisions().get(0);
    assertThat(world.collisions.spans().get(0).start()).isCloseTo(1.7, within(0.011));
    assertThat(world.collisions.spans().get(0).end()).isCloseTo(2.3, within(0.011));
    assertThat(collision.fromBehind()).isFalse();
    assertThat(world.vehicles().get(0).isRound()).isTrue();
  }

  @Test
  void clearanceIsBetweenTrueOutlines() {
    Figure diamond = Figure.rectangle(new Pose(1, 0, Math.PI / 4), 2, 2);
    World world =
        world(TrafficMode.REACTIVE, 0, 0, 10, fixed(diamond, new Pose(20, 2, Math.PI / 2)));

    coast(world, 4);

    assertThat(world.collisions.closest().orElseThrow().distance())
        .isCloseTo(2 - Math.sqrt(2), within(1e-9));
    assertThat(world.collisions.clearance()).isGreaterThan(16);
    assertThat(world.vehicles().get(0).length()).isCloseTo(2, within(1e-9));
    assertThat(world.vehicles().get(0).pose().position().distance(new Vector2D(20, 3)))
        .isLessThan(1e-9);
  }

  @Test
  void timesEachExcursionFromTheRoad() {
    World world = world(TrafficMode.REACTIVE, 0, 0, 0);

    moveAcross(world, -2, 2);
    assertThat(world.offRoad.spans())
        .singleElement()
        .satisfies(span -> assertThat(span.end()).isCloseTo(world.time(), within(0.011)));
    moveAcross(world, 6, 8);

    List<Interval> offRoad = world.offRoad.spans();
    assertThat(offRoad).hasSize(2);
    assertThat(offRoad.get(0).start()).isCloseTo(1.05, within(0.011));
    assertThat(offRoad.get(0).end()).isCloseTo(2.95, within(0.011));
  }

  @Test
  void aGoalCountsOnlyAtTheFilesTimeSteps() {
    State start = new State(0, new Pose(0, 0, 0), 10);
    World onAStep = world(TrafficMode.REACTIVE, start, Roads.goalAt(65, 0, 0.01, 2));
    World betweenSteps = world(TrafficMode.REACTIVE, start, Roads.goalAt(62.5, 0, 4, 2));
    World tooSoon = world(TrafficMode.REACTIVE, start, Roads.goalAt(30, 0, 20, 2));
    for (int step = 0; step < 300; step++) {
      List.of(onAStep, betweenSteps, tooSoon).forEach(world -> coast(world, 0.037));
    }

    assertThat(onAStep.goal.arrival()).map(GoalCheck.Arrival::time).hasValue(6.5);
    assertThat(betweenSteps.goal.arrival()).isEmpty();
    assertThat(tooSoon.goal.arrival()).isEmpty();
    assertThat(new Judge(List.of(tooSoon.goal)).verdict().summary())
        .contains(new Fact("Goal", "not reached; it closes at 10 s"));
  }

  @Test
  void theExampleCanBeDrivenAtASteadySpeed() throws Exception {
    Scenario scenario =
        ScenarioFile.read(
            Path.of(System.getProperty("parley.examples"), "scenarios/left-turn.xml"));
    RoadMap map = new RoadMap(scenario.lanelets());
    PlanningProblem problem = scenario.problems().get(0);
    EgoRoute route = Router.route(map, problem, 4.5, 1.8);
    World world = new World(scenario, map, problem, TrafficMode.REPLAYED, 4.5, 1.8);
    for (int step = 1; step <= 120; step++) {
      Pose pose = route.centreline().smoothPoseAt(route.start() + 0.8 * step, 1);
      world.advance(0.1, pose, 8);
    }

    assertThat(scenario.warnings()).isEmpty();
    assertThat(route.lanelets()).containsExactly(10L, 13L, 41L);
    assertThat(world.collisions.collisions()).isEmpty();
    assertThat(world.offRoad.spans()).isEmpty();
    assertThat(world.goal.arrival()).isPresent();
  }
}

package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.judge.Check;
import dev.parley.cli.internal.judge.CollisionCheck;
import dev.parley.cli.internal.judge.EgoLog;
import dev.parley.cli.internal.judge.GoalCheck;
import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.OffRoadCheck;
import dev.parley.cli.internal.judge.RoadRules;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.driver.EgoCar;
import dev.parley.cli.internal.road.driver.EgoDriver;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.road.map.Router;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One planning problem of a CommonRoad scenario, whose only player is the ego. It runs once. */
public final class ScenarioSetup implements Setup {
  /** For a goal that is open for longer. */
  private static final double LONGEST_SECONDS = 300;

  private static final double LEAST_SECONDS = 1;
  private static final int LONGEST_NAME = 256;

  public final Scenario scenario;
  public final PlanningProblem problem;
  public final TrafficMode traffic;

  /** The scenario's, less any recording of the ego itself. */
  public final List<ScenarioObstacle> obstacles = new ArrayList<>();

  public final List<String> warnings;
  public final CollisionCheck collisions = new CollisionCheck();
  public final EgoLog log;

  private final boolean stopAtGoal;
  private final GoalCheck goal;
  private final TrafficRules rules;
  private final RoadMap map;
  private final EgoDriver driver;
  private final Game game;
  private final Game firstMoment;

  /** {@code stopAtGoal} ends the run on arrival at a place, but not for a goal that is a time. */
  public ScenarioSetup(
      Scenario scenario, PlanningProblem problem, TrafficMode traffic, boolean stopAtGoal) {
    this.scenario = scenario;
    this.problem = problem;
    this.traffic = traffic;
    this.stopAtGoal = stopAtGoal;
    State start = problem.start();
    warnings = new ArrayList<>(scenario.warnings());
    for (ScenarioObstacle obstacle : scenario.obstacles()) {
      if (obstacle.covers(start, scenario.timeStep() / 2)) {
        warnings.add(
            "obstacle "
                + obstacle.id()
                + " covers the ego's centre at the start, so it is taken for the ego's own recording, and left out");
      } else {
        obstacles.add(obstacle);
      }
    }
    goal = new GoalCheck(problem, scenario.timeStep());
    rules = new TrafficRules(scenario);
    log = new EgoLog(rules);
    map = new RoadMap(scenario.lanelets());
    EgoRoute route = Router.route(map, problem, EgoCar.LENGTH, EgoCar.WIDTH);
    warnings.addAll(route.warnings());
    driver = new EgoDriver(map, rules, route, start, scenario.timeStep());
    driver.lateness().ifPresent(warnings::add);
    Vehicle ego = Vehicle.of(EgoCar.ID, Body.rectangle(EgoCar.LENGTH, EgoCar.WIDTH), start.pose());
    Vehicle moving = ego.movedTo(start.pose(), start.speed());
    List<Vehicle> others =
        new Traffic(traffic.drivers(obstacles, start.time())).begin(start.time(), List.of());
    String name = scenario.name().length() <= LONGEST_NAME ? scenario.name() : "";
    game = driver.game(name, moving, others);
    firstMoment = game.toBuilder().addAllPlayers(driver.strangers(moving, others)).build();
  }

  /** The ego alone: the others arrive as sightings. */
  @Override
  public Game game() {
    return game;
  }

  /** The game at the start, with the ego's nearest neighbours as strangers. */
  public Game firstMoment() {
    return firstMoment;
  }

  /** Until the last goal closes. */
  public double seconds() {
    return Math.max(
        LEAST_SECONDS, Math.min(LONGEST_SECONDS, problem.deadline() - problem.start().time()));
  }

  /** After a drive that missed its goal, adds what held the ego up to the warnings. */
  public void explainMiss() {
    if (goal.arrival().isEmpty()) {
      driver.holdUp().ifPresent(warnings::add);
    }
  }

  /** When a goal was first met, if one has been. */
  public Optional<Double> arrivalTime() {
    return goal.arrival().map(GoalCheck.Arrival::time);
  }

  @Override
  public Simulator simulator(Simulation simulation) {
    List<Check> checks = new ArrayList<>(List.of(goal, collisions, new OffRoadCheck(map)));
    checks.addAll(RoadRules.checks(scenario, rules, log, collisions));
    Judge judge = new Judge(checks);
    double start = problem.start().time();
    return new Simulator(
        game, simulation.noiseFor(game), Map.of(), traffic.drivers(obstacles, start), judge, start);
  }

  @Override
  public Update.Builder update(double clock, Scene scene) {
    return driver.update(clock, scene.ego(), scene.others(), goal.arrival().isEmpty());
  }

  @Override
  public boolean isOver() {
    return stopAtGoal && goal.arrival().flatMap(arrival -> arrival.goal().region()).isPresent();
  }
}

package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.commonroad.Obstacle;
import dev.parley.cli.internal.commonroad.PlanningProblem;
import dev.parley.cli.internal.commonroad.Scenario;
import dev.parley.cli.internal.commonroad.State;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.road.RoadMap;
import dev.parley.cli.internal.road.Route;
import dev.parley.cli.internal.road.Router;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Plant;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.traffic.Ego;
import dev.parley.cli.internal.traffic.TrafficMode;
import dev.parley.cli.internal.traffic.Verdict;
import dev.parley.cli.internal.traffic.World;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One planning problem of a scenario, driven in lock step as a {@link Simulation} is. It can be run
 * once.
 */
public final class Drive {
  /** For a goal that is open for longer. */
  private static final double LONGEST_SECONDS = 300;

  private static final double LEAST_SECONDS = 1;
  private static final int LONGEST_NAME = 256;

  /** Is shown each tick once its round trip has been timed. */
  public interface Watcher {
    void planned(Update update, Plan plan, World world);
  }

  /** What happened. {@code seconds} is for how long the ego drove. */
  public record Result(ReplanStats stats, Verdict verdict, Ego ego, double seconds) {
    /** The checks that the drive failed, in words. */
    public List<String> failures() {
      List<String> failures =
          Outcome.failures(verdict.collisions().size(), verdict.offRoad().size(), stats);
      if (verdict.arrival().isEmpty()) {
        failures.add(0, "the goal was not reached");
      }
      return failures;
    }
  }

  private final Scenario scenario;
  private final PlanningProblem problem;
  private final Route route;
  private final World world;
  private final Driver driver;
  private final Game game;

  public Drive(Scenario recorded, PlanningProblem problem, TrafficMode traffic) {
    this.scenario = withoutEgo(recorded, problem.start());
    this.problem = problem;
    RoadMap map = new RoadMap(scenario.lanelets());
    route = Router.route(map, problem, Car.LENGTH, Car.WIDTH);
    world = new World(scenario, map, problem, traffic, Car.LENGTH, Car.WIDTH);
    driver = new Driver(map, route, problem.start());
    game =
        driver.game(
            scenario.name().length() <= LONGEST_NAME ? scenario.name() : "",
            world.ego(),
            world.vehicles());
  }

  /** Some files hold a recording of the ego itself, among the obstacles. */
  private static Scenario withoutEgo(Scenario scenario, State start) {
    List<String> warnings = new ArrayList<>(scenario.warnings());
    List<Obstacle> others = new ArrayList<>();
    for (Obstacle obstacle : scenario.obstacles()) {
      boolean isEgo =
          !obstacle.isStatic()
              && obstacle.states().stream()
                  .anyMatch(
                      state ->
                          Math.abs(state.time() - start.time()) < scenario.timeStep() / 2
                              && obstacle
                                  .body()
                                  .placedAt(state.pose())
                                  .contains(start.pose().position()));
      if (isEgo) {
        warnings.add(
            "obstacle "
                + obstacle.id()
                + " covers the ego's centre at the start, so it is taken for the ego's own recording, and left out");
      } else {
        others.add(obstacle);
      }
    }
    return new Scenario(
        scenario.name(),
        scenario.version(),
        scenario.timeStep(),
        scenario.lanelets(),
        others,
        scenario.problems(),
        warnings);
  }

  public Scenario scenario() {
    return scenario;
  }

  public PlanningProblem problem() {
    return problem;
  }

  /** The first moment, as a game. */
  public Game game() {
    return game;
  }

  public List<String> warnings() {
    return Stream.concat(scenario.warnings().stream(), route.warnings().stream()).toList();
  }

  /** Until the last goal closes. */
  public double seconds() {
    return Math.max(
        LEAST_SECONDS, Math.min(LONGEST_SECONDS, problem.deadline() - problem.start().time()));
  }

  /**
   * {@code stopAtGoal} ends the drive on arrival at a place. A goal that is only a time is driven
   * to its end.
   */
  public Result run(
      Simulation simulation,
      boolean stopAtGoal,
      Function<Update.Builder, Plan> planner,
      Watcher watcher) {
    Plant plant =
        new Plant(
            game.toBuilder().clearPlayers().addPlayers(game.getPlayers(0)).build(), simulation);
    ReplanStats stats = new ReplanStats();
    double start = world.time();
    for (int tick = 0;
        tick < simulation.ticks() && !(stopAtGoal && tick > 0 && hasArrived());
        tick++) {
      Update.Builder update =
          driver.update(
              simulation.timeOf(tick),
              world.ego(),
              world.vehicles(),
              world.verdict().arrival().isEmpty());
      long sent = System.nanoTime();
      Plan plan = planner.apply(update);
      stats.record(plan, (System.nanoTime() - sent) / 1e9);
      watcher.planned(update.build(), plan, world);
      plant.follow(
          plan,
          simulation.timeOf(tick),
          simulation.timeOf(tick + 1),
          (time, poses) -> {
            double[] state = Objects.requireNonNull(plant.states().get(Car.ID));
            world.advance(
                start + time - world.time(),
                new Ego(new Pose(state[0], state[1], state[2]), state[3], Car.LENGTH, Car.WIDTH));
          });
    }
    return new Result(stats, world.verdict(), world.ego(), world.time() - start);
  }

  private boolean hasArrived() {
    return world
        .verdict()
        .arrival()
        .filter(arrival -> problem.goals().get(arrival.goal()).region().isPresent())
        .isPresent();
  }
}

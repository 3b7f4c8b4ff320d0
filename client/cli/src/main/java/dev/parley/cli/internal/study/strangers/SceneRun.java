package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.judge.Check;
import dev.parley.cli.internal.judge.ClearanceCheck;
import dev.parley.cli.internal.judge.CollisionCheck;
import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.Surroundings;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.cli.internal.world.Scene;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;

/** One contender's run of a staged scene, until it arrives, hits something or is out of time. */
public final class SceneRun implements Setup {
  /** The plant has no noise: what is uncertain here is the others. */
  static final Simulation LOOP = new Simulation(60, 10, 0, 0);

  private final Staging stage;
  private final long seed;
  private final Briefing briefing;
  private final Game game;
  private final CollisionCheck collisions = new CollisionCheck();
  private final Simulator simulator;

  public SceneRun(StrangerScene scene, long seed, Contender contender) {
    this(scene.stage(seed), seed, contender, Map.of());
  }

  /** {@code deviants} may have the ego, to drive it without a plan. */
  SceneRun(Staging stage, long seed, Contender contender, Map<String, Controller> deviants) {
    this.stage = stage;
    this.seed = seed;
    briefing = new Briefing(stage, contender);
    game = briefing.game();
    Game alone = stage.game.build();
    Check edges =
        ClearanceCheck.ofContacts(new Surroundings(alone), ClearanceCheck.Against.BOUNDARIES);
    List<Driver> drivers = stage.others.stream().map(StagedUser::driver).toList();
    Judge judge = new Judge(List.of(collisions, edges));
    simulator = new Simulator(alone, LOOP.noiseFor(alone), deviants, drivers, judge, 0);
  }

  public RunResult drive(ParleyClient client, Watcher watcher) {
    try (Session session = client.open(game)) {
      return drive(LOOP, unhurried(session), watcher);
    }
  }

  RunResult drive(Simulation loop, Function<Update.Builder, Plan> planner, Watcher watcher) {
    Outcome outcome = loop.run(this, planner, watcher);
    boolean collided = !collisions.collisions().isEmpty();
    return new RunResult(
        seed,
        collided,
        collided && collisions.collisions().get(0).fromBehind(),
        outcome.verdict().count(Incident.OFF_ROAD) > 0,
        collided ? OptionalDouble.empty() : stage.arrival.time(),
        outcome.stats());
  }

  /** With a budget so long that no result depends on the machine's speed. */
  static Function<Update.Builder, Plan> unhurried(Session session) {
    return update -> session.replan(update.setBudgetSeconds(3600).build());
  }

  @Override
  public Game game() {
    return game;
  }

  @Override
  public Simulator simulator(Simulation simulation) {
    return simulator;
  }

  @Override
  public Update.Builder update(double clock, Scene scene) {
    stage.arrival.observe(scene.ego(), clock);
    return briefing.update(clock, scene);
  }

  @Override
  public boolean isOver() {
    return stage.arrival.time().isPresent() || !collisions.collisions().isEmpty();
  }
}

package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.simulation.Driver;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.cli.internal.simulation.drivers.Sensor;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Five seconds on a road of ten lanes, among 500 cars that keep their lanes and speeds. */
public final class CrowdRun implements Setup {
  public static final int CARS = 500;

  private static final int LANES = 10;
  private static final double SPACING = 30;
  private static final double SPEED = 15;
  private static final Simulation LOOP = new Simulation(5, 10, 0, 0);

  private final Staging stage;
  private final Sensor sensor;
  private final List<Driver> drivers = new ArrayList<>();
  private final int sent;

  /** The planner is sent so many of the nearest. */
  public CrowdRun(long seed, int sent) {
    this.sent = sent;
    stage = new Staging(seed);
    stage.ego(new Pose(0, 0, 0), SPEED, CourseSketch.lane(-100, 1000, 0), SPEED + 2, 1000);
    stage.game.addAllBoundaries(CourseSketch.edges(-1000, 1000, -4.5 * Cars.LANE, 5.5 * Cars.LANE));
    for (int lane = -4; lane < LANES - 4; lane++) {
      double speed = SPEED + (lane == 0 ? 0 : stage.between(-3, 3));
      for (int place = -CARS / LANES / 2; place < CARS / LANES / 2; place++) {
        double x = SPACING * (place < 0 || lane != 0 ? place : place + 1) + stage.between(-6, 6);
        Pose start = new Pose(x, lane * Cars.LANE, 0);
        Vehicle car = Vehicle.of("car" + drivers.size(), Cars.CAR, start);
        drivers.add(
            Driver.scripted(
                time -> car.movedTo(new Pose(start.toWorld(speed * time, 0), 0), speed)));
      }
    }
    sensor = new Sensor(1, 1, stage.random.split());
  }

  /** {@code filtered} asks for the ego's part of each plan alone. */
  public ReplanStats drive(ParleyClient client, boolean filtered) {
    Session.Builder options = client.session(game());
    try (Session session = (filtered ? options.onlyPlayers(Staging.EGO) : options).open()) {
      return LOOP.run(this, SceneRun.unhurried(session), Watcher.NONE).stats();
    }
  }

  @Override
  public Game game() {
    return stage.game.build();
  }

  @Override
  public Simulator simulator(Simulation simulation) {
    return new Simulator(game(), simulation.noiseFor(game()), Map.of(), drivers, Judge.NONE, 0);
  }

  @Override
  public Update.Builder update(double clock, Scene scene) {
    Update.Builder update = Session.update(clock, scene.statesById());
    // All are measured, so that the nearest have the same errors however many are sent.
    scene.others().stream()
        .map(sensor::measure)
        .sorted(Comparator.comparingDouble(scene.ego()::leastDistanceTo))
        .limit(sent)
        .forEach(seen -> update.getSightingsBuilder().addItems(Sensor.sighting(seen).build()));
    return update;
  }
}

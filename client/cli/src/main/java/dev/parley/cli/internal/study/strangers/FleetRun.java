package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.judge.ClearanceCheck;
import dev.parley.cli.internal.judge.Judge;
import dev.parley.cli.internal.judge.Surroundings;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.cli.internal.simulation.drivers.OwnSession;
import dev.parley.cli.internal.simulation.drivers.Sensor;
import dev.parley.cli.internal.study.strangers.FleetScene.Member;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Cars that each have a session, and know the others only as sightings. The loop's own planner is
 * the first car's.
 */
public final class FleetRun implements Setup {
  private final long seed;
  private final List<Member> members;
  private final Sensor sensor;
  private final List<Arrival> arrivals = new ArrayList<>();
  private final List<OwnSession> peers = new ArrayList<>();
  private final Game everyone;
  private final Judge judge;

  public FleetRun(FleetScene scene, long seed) {
    this.seed = seed;
    SplittableRandom random = new SplittableRandom(seed);
    members = scene.members(random);
    sensor = new Sensor(scene.sensorNoise(), 1, random);
    Game.Builder all = Cars.game();
    for (Member member : members) {
      Vehicle start = member.start();
      List<Boundary> own = scene.isOneRoad() ? List.of() : member.edges();
      all.addPlayers(Cars.planned(start, member.route(), start.speed()).addAllBoundaries(own));
      arrivals.add(new Arrival(member.route(), start, member.distance()));
    }
    if (scene.isOneRoad()) {
      all.addAllBoundaries(members.get(0).edges());
    }
    everyone = all.build();
    Surroundings surroundings = new Surroundings(everyone);
    judge =
        new Judge(
            List.of(
                ClearanceCheck.ofContacts(surroundings, ClearanceCheck.Against.PLAYERS),
                ClearanceCheck.ofContacts(surroundings, ClearanceCheck.Against.BOUNDARIES)));
  }

  /** The watcher is shown the first car's plans. */
  public RunResult drive(ParleyClient client, Watcher watcher) {
    List<Session> sessions = new ArrayList<>();
    try {
      for (int car = 0; car < members.size(); car++) {
        sessions.add(client.open(gameOf(car)));
      }
      sessions.stream()
          .skip(1)
          .forEach(own -> peers.add(new OwnSession(SceneRun.unhurried(own), 0)));
      Outcome outcome = SceneRun.LOOP.run(this, SceneRun.unhurried(sessions.get(0)), watcher);
      peers.forEach(peer -> outcome.stats().add(peer.stats()));
      boolean offRoad = outcome.verdict().count(Incident.OFF_ROAD) > 0;
      return new RunResult(
          seed,
          collided(),
          false,
          offRoad,
          collided() ? OptionalDouble.empty() : lastArrival(),
          outcome.stats());
    } finally {
      sessions.forEach(Session::close);
    }
  }

  private Game gameOf(int car) {
    return everyone.toBuilder().clearPlayers().addPlayers(everyone.getPlayers(car)).build();
  }

  @Override
  public Game game() {
    return gameOf(0);
  }

  @Override
  public Simulator simulator(Simulation simulation) {
    Map<String, Controller> deviants = new HashMap<>();
    for (int car = 1; car < members.size(); car++) {
      deviants.put(everyone.getPlayers(car).getId(), peers.get(car - 1));
    }
    return new Simulator(everyone, simulation.noiseFor(everyone), deviants, List.of(), judge, 0);
  }

  @Override
  public Update.Builder update(double clock, Scene scene) {
    for (int car = 0; car < members.size(); car++) {
      arrivals.get(car).observe(scene.vehicles().get(car), clock);
      if (car > 0) {
        peers.get(car - 1).replan(viewOf(car, clock, scene));
      }
    }
    return viewOf(0, clock, scene);
  }

  private Update.Builder viewOf(int car, double clock, Scene scene) {
    Vehicle self = scene.vehicles().get(car);
    Update.Builder update = Session.update(clock, Map.of(self.id(), Cars.state(self)));
    for (Vehicle other : scene.vehicles()) {
      if (!other.id().equals(self.id())) {
        update.getSightingsBuilder().addItems(Sensor.sighting(sensor.measure(other)));
      }
    }
    return update;
  }

  @Override
  public boolean isOver() {
    return collided() || lastArrival().isPresent();
  }

  private boolean collided() {
    return judge.verdict().count(Incident.COLLISION) > 0;
  }

  private OptionalDouble lastArrival() {
    return arrivals.stream().allMatch(arrival -> arrival.time().isPresent())
        ? arrivals.stream().flatMapToDouble(arrival -> arrival.time().stream()).max()
        : OptionalDouble.empty();
  }
}

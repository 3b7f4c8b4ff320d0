package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.simulation.drivers.Sensor;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import dev.parley.v1.ObstacleList;
import dev.parley.v1.Point;
import dev.parley.v1.SightingList;
import dev.parley.v1.Stranger;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.locationtech.jts.math.Vector2D;

/** Turns what is seen in a scene into one contender's game and updates. */
final class Briefing {
  /** A baseline whose problem has no solution would otherwise spend 2,000 steps at every tick. */
  private static final int BASELINE_NEWTON_STEPS = 40;

  /** At each tick, for each sighting. */
  private static final double DROP_OUT_CHANCE = 0.01;

  private static final int LONGEST_DROP_OUT_TICKS = 3;

  /** What the plain game expects of someone who stands at first. */
  private static final double LEAST_WANTED_SPEED = 1;

  private final Staging stage;
  private final Contender contender;
  private final Sensor sensor;
  private final SplittableRandom dropOuts;
  private final int[] unseenTicks;

  Briefing(Staging stage, Contender contender) {
    this.stage = stage;
    this.contender = contender;
    sensor = new Sensor(1, 1, stage.random.split());
    dropOuts = stage.random.split();
    unseenTicks = new int[stage.others.size()];
  }

  Game game() {
    Game.Builder game = stage.game.clone();
    if (contender != Contender.PARLEY) {
      game.getSolverBuilder().setMaxNewtonSteps(BASELINE_NEWTON_STEPS);
    }
    for (StagedUser other : stage.others) {
      Vehicle start = other.start();
      if (contender == Contender.PARLEY && stage.asPlayers) {
        game.addPlayers(
            Cars.seen(start).setStranger(Stranger.newBuilder().addAllIntents(other.intents())));
      } else if (contender == Contender.PLAIN_GAME && start.isParked()) {
        game.addObstacles(atConstantVelocity(start, 0));
      } else if (contender == Contender.PLAIN_GAME) {
        double wanted = Math.max(LEAST_WANTED_SPEED, start.speed());
        game.addPlayers(Cars.planned(start, other.expected(), wanted));
      }
    }
    return game.build();
  }

  /** The ego knows its own state exactly. */
  Update.Builder update(double clock, Scene scene) {
    List<Vehicle> seen = scene.others().stream().map(sensor::measure).toList();
    Map<String, double[]> states = scene.statesById();
    if (contender == Contender.PREDICT_THEN_PLAN) {
      Update.Builder update = Session.update(clock, states);
      ObstacleList.Builder obstacles = update.getEditBuilder().getObstaclesBuilder();
      seen.forEach(other -> obstacles.addItems(atConstantVelocity(other, clock)));
      return update;
    }
    if (contender == Contender.PARLEY && !stage.asPlayers) {
      return Session.update(clock, states).setSightings(sightings(seen, clock > 0));
    }
    seen.stream()
        .filter(other -> !other.isParked())
        .forEach(other -> states.put(other.id(), Cars.state(other)));
    return Session.update(clock, states);
  }

  private SightingList.Builder sightings(List<Vehicle> seen, boolean mayDropOut) {
    SightingList.Builder list = SightingList.newBuilder();
    for (int i = 0; i < seen.size(); i++) {
      if (unseenTicks[i] > 0) {
        unseenTicks[i]--;
      } else if (mayDropOut && dropOuts.nextDouble() < DROP_OUT_CHANCE) {
        unseenTicks[i] = 1 + dropOuts.nextInt(LONGEST_DROP_OUT_TICKS);
      }
      if (unseenTicks[i] == 0) {
        list.addItems(Sensor.sighting(seen.get(i)).addAllIntents(stage.others.get(i).intents()));
      }
    }
    return list;
  }

  private static Obstacle atConstantVelocity(Vehicle other, double clock) {
    MovingObstacle.Builder moving =
        MovingObstacle.newBuilder()
            .setName(other.id())
            .setRadius(other.body().radius())
            .setLength(other.body().length())
            .setWidth(other.body().width());
    for (int second = 0; second <= (other.isParked() ? 0 : 1); second++) {
      Vector2D at = other.pose().toWorld(other.speed() * second, 0);
      moving
          .addPathBuilder()
          .setTime(clock + second)
          .setHeading(other.pose().heading())
          .setPosition(Point.newBuilder().setX(at.getX()).setY(at.getY()));
    }
    return Obstacle.newBuilder().setMoving(moving).build();
  }
}

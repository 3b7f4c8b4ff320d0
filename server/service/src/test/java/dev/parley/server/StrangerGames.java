package dev.parley.server;

import static dev.parley.server.WireGames.edge;
import static dev.parley.server.WireGames.numbers;

import dev.parley.v1.Game;
import dev.parley.v1.Intent;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Sighting;
import dev.parley.v1.Stranger;
import dev.parley.v1.Update;
import java.util.Arrays;

/** Games with strangers, and updates with sightings. Every car is a unicycle of 4.5 by 1.8. */
final class StrangerGames {
  static final int STEPS = 20;
  static final double DT = 0.2;
  static final double CAR_LENGTH = 4.5;
  static final double EGO_SPEED = 10;

  private StrangerGames() {}

  private static Player.Builder body(String id, double x, double y, double speed) {
    Player.Builder car = Player.newBuilder().setId(id).setLength(CAR_LENGTH).setWidth(1.8);
    car.getModelBuilder().getUnicycleBuilder();
    return car.addAllState(numbers(x, y, 0, speed));
  }

  /** It wants to keep its lane and its speed. */
  static Player.Builder steered(String id, double x, double y) {
    Player.Builder car = body(id, x, y, EGO_SPEED);
    car.getCostBuilder()
        .addAllGoal(numbers(0, y, 0, EGO_SPEED))
        .addAllStateWeights(numbers(0, 2, 20, 1))
        .addAllControlWeights(numbers(50, 1));
    car.getLimitsBuilder().addAllControlMin(numbers(-0.5, -6)).addAllControlMax(numbers(0.5, 2.5));
    return car;
  }

  static Player.Builder ego() {
    return steered("ego", 0, 0);
  }

  static Player.Builder stranger(String id, double x, double y, double speed) {
    return body(id, x, y, speed).setStranger(Stranger.getDefaultInstance());
  }

  /** The steered cars have no room to pass anything. */
  static Game.Builder oneLane(Player.Builder... players) {
    Game.Builder game = Game.newBuilder().setSteps(STEPS).setDt(DT);
    for (Player.Builder player : players) {
      if (!player.hasStranger()) {
        double y = player.getState(1);
        player.addBoundaries(edge(-200, y - 1.8, 900, y - 1.8));
        player.addBoundaries(edge(900, y + 1.8, -200, y + 1.8));
      }
      game.addPlayers(player);
    }
    return game;
  }

  static Sighting.Builder seen(String id, double x, double y, double speed) {
    Sighting.Builder car = Sighting.newBuilder().setId(id).setX(x).setY(y).setSpeed(speed);
    return car.setLength(CAR_LENGTH).setWidth(1.8);
  }

  static Intent.Builder intent(String name, double... xy) {
    Intent.Builder intent = Intent.newBuilder().setName(name);
    intent.getRouteBuilder().addAllPoints(edge(xy).getPointsList());
    return intent;
  }

  /** The update of a tick at 10 Hz, in which the ego has kept its speed. It has no sightings. */
  static Update.Builder tick(int tick) {
    Update.Builder update = Update.newBuilder().setSequence(tick + 1L).setTime(tick / 10.0);
    update.addStatesBuilder().setId("ego").addAllState(numbers(tick, 0, 0, EGO_SPEED));
    return update;
  }

  static Update.Builder seeing(int tick, Sighting.Builder... sightings) {
    Update.Builder update = tick(tick);
    update.getSightingsBuilder();
    Arrays.stream(sightings).forEach(update.getSightingsBuilder()::addItems);
    return update;
  }

  static PlayerPlan part(Plan plan, String id) {
    return plan.getPlayersList().stream()
        .filter(part -> part.getId().equals(id))
        .findFirst()
        .orElseThrow(() -> new AssertionError("the plan lacks " + id));
  }
}

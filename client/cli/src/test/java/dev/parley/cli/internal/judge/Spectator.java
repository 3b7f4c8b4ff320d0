package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.judge.ClearanceCheck.Against;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.List;

/** Shows the clearance checks of a game one set of poses after another. */
final class Spectator {
  private final Game game;
  private final ClearanceCheck players;
  private final ClearanceCheck road;
  private final ClearanceCheck obstacles;
  private final Judge judge;
  private Scene latest;

  Spectator(Game game) {
    this.game = game;
    Surroundings surroundings = new Surroundings(game);
    players = new ClearanceCheck(surroundings, Against.PLAYERS);
    road = new ClearanceCheck(surroundings, Against.BOUNDARIES);
    obstacles = new ClearanceCheck(surroundings, Against.OBSTACLES);
    judge = new Judge(List.of(players, road, obstacles));
  }

  void observe(double time, List<Pose> poses) {
    List<Vehicle> vehicles = new ArrayList<>();
    for (Player player : game.getPlayersList()) {
      vehicles.add(Vehicle.of(player.getId(), Body.of(player), poses.get(vehicles.size())));
    }
    Scene now = new Scene(vehicles, new JointState(time, 0, List.of(), List.of()));
    judge.observe(latest == null ? now : latest, now);
    latest = now;
  }

  int collisions() {
    return judge.verdict().count(Incident.COLLISION);
  }

  int offRoad() {
    return judge.verdict().count(Incident.OFF_ROAD);
  }

  ClearanceCheck players() {
    return players;
  }

  ClearanceCheck road() {
    return road;
  }

  ClearanceCheck obstacles() {
    return obstacles;
  }
}

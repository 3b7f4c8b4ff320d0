package dev.parley.cli.internal.simulation;

import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Model;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What each player of a game must keep clear of. */
public final class Surroundings {
  /** A hazard, and its path in the game. */
  record Named(String path, Hazard hazard) {}

  /** A player that has a position, and its place in the game's list. */
  record Placed(int index, String id, Body body, List<Named> edges, List<Named> obstacles) {}

  private final List<Placed> placed = new ArrayList<>();

  /** For a game that a server has accepted. */
  public Surroundings(Game game) {
    List<Named> edges = edges(List.of(), "", game.getBoundariesList());
    List<Named> obstacles = obstacles(List.of(), "", game.getObstaclesList());
    for (int i = 0; i < game.getPlayersCount(); i++) {
      Player player = game.getPlayers(i);
      Model model = player.getModel();
      String owner = "players[" + i + "].";
      if (!model.hasCustom() || model.getCustom().getPositionCount() > 0) {
        placed.add(
            new Placed(
                i,
                player.getId(),
                Body.of(player),
                edges(edges, owner, player.getBoundariesList()),
                obstacles(obstacles, owner, player.getObstaclesList())));
      }
    }
  }

  private static List<Named> edges(List<Named> shared, String owner, List<Boundary> own) {
    return joined(shared, owner + "boundaries", own, RoadEdge::new);
  }

  private static List<Named> obstacles(List<Named> shared, String owner, List<Obstacle> own) {
    return joined(shared, owner + "obstacles", own, Obstacles::of);
  }

  private static <T> List<Named> joined(
      List<Named> shared, String field, List<T> own, Function<T, Hazard> hazard) {
    List<Named> all = new ArrayList<>(shared);
    for (int i = 0; i < own.size(); i++) {
      all.add(new Named(field + "[" + i + "]", hazard.apply(own.get(i))));
    }
    return all;
  }

  List<Placed> placed() {
    return placed;
  }

  /** Each player's least clearance from anything at one moment; infinite if there is nothing. */
  public double[] clearances(double time, List<Pose> poses) {
    double[] least = new double[poses.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (Placed player : placed) {
      Body body = player.body();
      Pose pose = poses.get(player.index());
      double distance = Double.POSITIVE_INFINITY;
      for (Placed other : placed) {
        if (other.index() != player.index()) {
          double between = body.distance(pose, other.body(), poses.get(other.index()));
          distance = Math.min(distance, between - other.body().halfWidth());
        }
      }
      for (List<Named> hazards : List.of(player.edges(), player.obstacles())) {
        for (Named named : hazards) {
          distance = Math.min(distance, named.hazard().distance(body, pose, time));
        }
      }
      least[player.index()] = distance - body.halfWidth();
    }
    return least;
  }
}

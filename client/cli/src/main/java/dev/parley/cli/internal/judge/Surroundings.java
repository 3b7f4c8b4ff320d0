package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Game;
import dev.parley.v1.Model;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What each player of a game must keep clear of. */
public final class Surroundings {
  /** A hazard, and its path in the game. */
  record NamedHazard(String path, Hazard hazard) {}

  /** A player that has a position, and its place in the game's list. */
  record Placed(
      int index,
      String id,
      Body body,
      boolean stranger,
      List<NamedHazard> edges,
      List<NamedHazard> obstacles) {}

  private final List<Placed> placed = new ArrayList<>();

  /** For a game that a server has accepted. */
  public Surroundings(Game game) {
    List<NamedHazard> edges =
        joined(List.of(), "boundaries", game.getBoundariesList(), BoundaryLine::new);
    List<NamedHazard> obstacles =
        joined(List.of(), "obstacles", game.getObstaclesList(), ObstacleHazards::of);
    for (int i = 0; i < game.getPlayersCount(); i++) {
      Player player = game.getPlayers(i);
      Model model = player.getModel();
      String owner = "players[" + i + "].";
      if (!model.hasCustom() || model.getCustom().getPositionCount() > 0) {
        List<NamedHazard> ownEdges =
            joined(edges, owner + "boundaries", player.getBoundariesList(), BoundaryLine::new);
        List<NamedHazard> ownObstacles =
            joined(obstacles, owner + "obstacles", player.getObstaclesList(), ObstacleHazards::of);
        placed.add(
            new Placed(
                i, player.getId(), Body.of(player), player.hasStranger(), ownEdges, ownObstacles));
      }
    }
  }

  private static <T> List<NamedHazard> joined(
      List<NamedHazard> shared, String field, List<T> own, Function<T, Hazard> hazard) {
    List<NamedHazard> all = new ArrayList<>(shared);
    for (int i = 0; i < own.size(); i++) {
      all.add(new NamedHazard(field + "[" + i + "]", hazard.apply(own.get(i))));
    }
    return all;
  }

  /** Whether nothing in a game touches anything else at the start. */
  public static boolean startsClear(Game game) {
    List<Pose> poses = new ArrayList<>();
    for (Player player : game.getPlayersList()) {
      poses.add(PlayerModel.of(player.getModel()).pose(JointState.array(player.getStateList())));
    }
    return Arrays.stream(new Surroundings(game).clearances(0, poses)).allMatch(gap -> gap >= 0);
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
      for (List<NamedHazard> hazards : List.of(player.edges(), player.obstacles())) {
        for (NamedHazard named : hazards) {
          distance = Math.min(distance, named.hazard().distance(body, pose, time));
        }
      }
      least[player.index()] = distance - body.halfWidth();
    }
    return least;
  }
}

package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.Route;
import dev.parley.v1.Stranger;
import java.util.List;
import org.locationtech.jts.math.Vector2D;

/** A game as another of its players has it. */
public final class PeerGames {
  private static final double MOST_STEERING = 0.6;
  private static final double STEERING_WEIGHT = 20;

  private PeerGames() {}

  /** One player is steered, and all others that move in the plane are strangers. */
  public static Game seenBy(Game game, int index) {
    Game.Builder own = game.toBuilder();
    for (Player.Builder player : own.getPlayersBuilderList()) {
      if (PlayerModel.of(player.getModel()).isRoadUser()) {
        player.mergeStranger(Stranger.getDefaultInstance());
      }
    }
    own.getPlayersBuilder(index).clearStranger();
    own.getSolverBuilder().setPlayer(game.getPlayers(index).getId());
    return own.build();
  }

  /** As {@link #seenBy}, for a stranger. If it lacks a cost or limits, it gets those of a car. */
  static Game onErrand(Game game, int index, Errand errand, double metre) {
    Game.Builder own = seenBy(game, index).toBuilder();
    Player.Builder player = own.getPlayersBuilder(index);
    PlayerModel model = PlayerModel.of(player.getModel());
    boolean limited = player.hasLimits();
    if (!player.hasCost() || errand.intent().isPresent()) {
      player.clearCost().getCostBuilder().setRoute(route(errand, model, metre));
      for (String control : model.controlNames()) {
        player
            .getCostBuilder()
            .addControlWeights(turns(control) ? STEERING_WEIGHT : 1 / (metre * metre));
      }
    }
    for (String control : limited ? List.<String>of() : model.controlNames()) {
      double most = turns(control) ? MOST_STEERING : Habits.CAR_ACCELERATION * metre;
      double least = control.equals("acceleration") ? -Habits.CAR_BRAKING * metre : -most;
      player.getLimitsBuilder().addControlMin(least).addControlMax(most);
    }
    return own.build();
  }

  private static boolean turns(String control) {
    return control.equals("steering") || control.equals("yaw_rate");
  }

  private static Route.Builder route(Errand errand, PlayerModel model, double metre) {
    Route.Builder route =
        Route.newBuilder()
            .setLateralWeight(1 / (metre * metre))
            .setSpeedWeight(1 / (metre * metre))
            .setHeadingWeight(model.hasHeading() ? 5 : 0);
    ReferenceLine line = errand.course().line;
    for (int i = 0; i < line.points().size(); i++) {
      Vector2D point = line.points().get(i).multiply(metre);
      double speed =
          Math.min(Math.abs(errand.speed()), errand.course().ceilingAt(line.arcLengthOf(i)));
      route.addPointsBuilder().setX(point.getX()).setY(point.getY());
      route.addSpeeds(Math.copySign(speed, errand.speed()) * metre);
    }
    return route;
  }
}

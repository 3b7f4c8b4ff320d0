package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.judge.Surroundings;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A session's game as its edits have left it, and where each player was last seen. */
final class EditedGame {
  private final Map<String, double[]> lastSeen = new HashMap<>();
  private final SightedPlayers sighted = new SightedPlayers();
  private Game game;

  /** Made late, since only a plan shows that a server has accepted the game. */
  private @Nullable Surroundings surroundings;

  private boolean planned;

  EditedGame(Game game) {
    this.game = game;
    game.getPlayersList()
        .forEach(one -> lastSeen.put(one.getId(), JointState.array(one.getStateList())));
  }

  Game game() {
    return game;
  }

  private Surroundings surroundings() {
    if (surroundings == null) {
      surroundings = new Surroundings(game);
    }
    return surroundings;
  }

  /**
   * Applies an accepted update, and places each player as measured, or else at a plan's step. The
   * sightings come after the game's players.
   */
  List<PlayerView> advance(Update update, Plan plan, int step) {
    Map<String, double[]> measured = new HashMap<>();
    if (update.hasEdit()) {
      apply(update.getEdit());
    }
    for (Player put : update.getEdit().getPutPlayersList()) {
      if (put.getStateCount() > 0) {
        measured.put(put.getId(), JointState.array(put.getStateList()));
      }
    }
    update
        .getStatesList()
        .forEach(one -> measured.put(one.getId(), JointState.array(one.getStateList())));
    Map<String, PlayerPlan> parts = new HashMap<>();
    plan.getPlayersList().forEach(part -> parts.put(part.getId(), part));

    List<PlayerView> views = new ArrayList<>();
    for (Player player : game.getPlayersList()) {
      String id = player.getId();
      PlayerModel model = PlayerModel.of(player.getModel());
      PlanRows rows = new PlanRows(model, parts.getOrDefault(id, PlayerPlan.getDefaultInstance()));
      double[] seen = measured.get(id);
      if (seen == null && step < rows.stateCount()) {
        seen = rows.state(step);
      }
      if (seen != null) {
        lastSeen.put(id, seen);
      }
      double[] state = Objects.requireNonNull(lastSeen.get(id), id);
      views.add(
          new PlayerView(
              player, rows, model.pose(state), model.speed(state), seen == null && planned));
    }
    views.addAll(sighted.advance(update, parts));
    planned = true;
    return views;
  }

  /**
   * For each of the game's players, its least gap to anything. Takes what {@link #advance} gave.
   */
  Map<String, Double> clearances(double clock, List<PlayerView> views) {
    List<PlayerView> players = views.subList(0, game.getPlayersCount());
    List<PlayerView> sightings = views.subList(players.size(), views.size());
    double[] least =
        surroundings().clearances(clock, players.stream().map(PlayerView::pose).toList());
    // A player that is not where it was last seen could be anywhere, and so could the others' gaps.
    boolean known = views.stream().noneMatch(PlayerView::stale);
    Map<String, Double> clearances = new HashMap<>();
    for (int i = 0; i < least.length; i++) {
      PlayerView player = players.get(i);
      double gap =
          player.rows().model().isPlaced()
              ? sightings.stream().mapToDouble(player::gapTo).reduce(least[i], Math::min)
              : least[i];
      clearances.put(player.player().getId(), known ? gap : Double.POSITIVE_INFINITY);
    }
    return clearances;
  }

  private void apply(Edit edit) {
    Map<String, Player> players = new LinkedHashMap<>();
    game.getPlayersList().forEach(player -> players.put(player.getId(), player));
    edit.getRemovePlayersList().forEach(players::remove);
    edit.getRemovePlayersList().forEach(lastSeen::remove);
    edit.getPutPlayersList().forEach(player -> players.put(player.getId(), player));
    Game.Builder edited = game.toBuilder().clearPlayers().addAllPlayers(players.values());
    if (edit.hasBoundaries()) {
      edited.clearBoundaries().addAllBoundaries(edit.getBoundaries().getItemsList());
    }
    if (edit.hasObstacles()) {
      edited.clearObstacles().addAllObstacles(edit.getObstacles().getItemsList());
    }
    game = edited.build();
    surroundings = null;
  }
}

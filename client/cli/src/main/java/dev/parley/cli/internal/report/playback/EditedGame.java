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

  Surroundings surroundings() {
    if (surroundings == null) {
      surroundings = new Surroundings(game);
    }
    return surroundings;
  }

  /** Applies an accepted update, and places each player as measured, or else at a plan's step. */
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
    planned = true;
    return views;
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

package dev.parley.client;

import com.google.protobuf.Message;
import dev.parley.v1.Edit;
import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanSource;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that it takes to restore a session on a server that does not know it. Not thread-safe. */
final class SessionSnapshot {
  /** What a server takes, less a sequence number and the framing. */
  private static final int LARGEST_PART_BYTES = (16 << 20) - 16;

  final LastSightings sightings = new LastSightings();

  private final Open.Builder open;
  private final Game.Builder game;
  private final Map<String, Player> players = new LinkedHashMap<>();
  private final Map<String, PlayerState> measured = new HashMap<>();

  /** Whom the latest update put. Any other player's own last control is older than that update. */
  private final Set<String> justPut = new HashSet<>();

  private @Nullable Plan guess;

  SessionSnapshot(Open first) {
    open = first.toBuilder();
    game = first.getGame().toBuilder();
    first.getGame().getPlayersList().forEach(player -> players.put(player.getId(), player));
    guess = first.hasInitialGuess() ? first.getInitialGuess() : null;
  }

  void opened(Opened opened) {
    open.setResumeToken(opened.getResumeToken());
    if (!opened.getResumed()) {
      sightings.sessionIsNew();
    }
  }

  boolean hasPlayer(String id) {
    return players.containsKey(id);
  }

  /** For an update that a server has accepted. */
  void apply(Update update) {
    Edit edit = update.getEdit();
    for (String id : edit.getRemovePlayersList()) {
      players.remove(id);
      forget(id);
    }
    justPut.clear();
    edit.getPutPlayersList().forEach(this::put);
    if (edit.hasBoundaries()) {
      game.clearBoundaries().addAllBoundaries(edit.getBoundaries().getItemsList());
    }
    if (edit.hasObstacles()) {
      game.clearObstacles().addAllObstacles(edit.getObstacles().getItemsList());
    }
    if (edit.hasConstraints()) {
      game.clearConstraints().addAllConstraints(edit.getConstraints().getItemsList());
    }
    game.putAllParameters(edit.getPutParametersMap()).putAllParameters(update.getParametersMap());
    update.getStatesList().forEach(state -> measured.put(state.getId(), state));
    sightings.accepted(update);
  }

  private void put(Player player) {
    justPut.add(player.getId());
    Player old = players.put(player.getId(), player);
    if (old != null && player.getStateCount() == 0) {
      players.put(player.getId(), player.toBuilder().addAllState(old.getStateList()).build());
      if (player.getLastControlCount() > 0) {
        measured.computeIfPresent(
            player.getId(), (id, state) -> state.toBuilder().clearLastControl().build());
      }
    } else {
      forget(player.getId());
    }
  }

  private void forget(String id) {
    measured.remove(id);
    if (guess != null) {
      List<PlayerPlan> others =
          guess.getPlayersList().stream().filter(part -> !part.getId().equals(id)).toList();
      guess = guess.toBuilder().clearPlayers().addAllPlayers(others).build();
    }
  }

  void planned(Plan plan) {
    players.replaceAll(
        (id, player) ->
            player.getLastControlCount() == 0 || justPut.contains(id)
                ? player
                : player.toBuilder().clearLastControl().build());
    if (plan.getSource() != PlanSource.PLAN_SOURCE_BRAKING) {
      guess = plan;
    }
  }

  Open reopen() {
    game.clearPlayers();
    for (Player player : players.values()) {
      PlayerState state = measured.get(player.getId());
      game.addPlayers(state == null ? player : asMeasured(player, state));
    }
    if (guess != null) {
      open.setInitialGuess(guess);
    }
    Open whole = open.setGame(game).build();
    return fitsRequest(whole) ? whole : open.clearInitialGuess().build();
  }

  static boolean fitsRequest(Message part) {
    return part.getSerializedSize() <= LARGEST_PART_BYTES;
  }

  private static Player asMeasured(Player player, PlayerState state) {
    Player.Builder restored = player.toBuilder().clearState().addAllState(state.getStateList());
    if (state.getLastControlCount() > 0) {
      restored.clearLastControl().addAllLastControl(state.getLastControlList());
    }
    return restored.build();
  }
}

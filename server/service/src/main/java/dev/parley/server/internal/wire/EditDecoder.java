package dev.parley.server.internal.wire;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Player;
import dev.parley.v1.Edit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the game that an edit asks for, which shares all else with the game before. */
final class EditDecoder {
  private final Game before;
  private final Map<String, Player> players = new LinkedHashMap<>();
  private final Set<String> touched = new HashSet<>();
  private final Map<String, double[]> states;

  private EditDecoder(Game before, Map<String, double[]> states) {
    this.before = before;
    this.states = states;
    before.players().forEach(player -> players.put(player.id(), player));
  }

  /** Decodes the {@code edit} field of an update, and adds the states that it gives. */
  static Game decode(Edit edit, Game before, Map<String, double[]> states) {
    return Fields.decode("edit", edit, new EditDecoder(before, states)::apply);
  }

  private Game apply(Edit edit) {
    Fields.decodeEach("remove_players", edit.getRemovePlayersList(), this::remove);
    Fields.decodeEach("put_players", edit.getPutPlayersList(), this::put);
    if (players.isEmpty()) {
      throw new InvalidInputException("remove_players", "expected a player to remain, got none");
    }
    if (!before.solver().player().isEmpty() && !players.containsKey(before.solver().player())) {
      throw new InvalidInputException(
          "remove_players", "expected the game's solver.player to remain");
    }
    Game.Builder after = before.toBuilder().players(List.copyOf(players.values()));
    if (edit.hasBoundaries()) {
      after.boundaries(
          Fields.decodeEach(
              "boundaries.items", edit.getBoundaries().getItemsList(), GameDecoder::boundary));
    }
    if (edit.hasObstacles()) {
      after.obstacles(
          Fields.decodeEach(
              "obstacles.items", edit.getObstacles().getItemsList(), GameDecoder::obstacle));
    }
    if (edit.hasConstraints()) {
      after.constraints(
          Fields.decodeEach(
              "constraints.items",
              edit.getConstraints().getItemsList(),
              FormulaDecoder::constraint));
    }
    Map<String, Double> parameters = new HashMap<>(before.parameters());
    parameters.putAll(edit.getPutParametersMap());
    Game edited = build(after.parameters(parameters), edit);
    try {
      GameLimits.require(edited);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("", "the game would be past a limit: " + e.problem());
    }
    return edited;
  }

  /**
   * A fault that shows only in the whole game is placed in the edit, if that is where it was
   * written.
   */
  private Game build(Game.Builder after, Edit edit) {
    try {
      return after.build();
    } catch (InvalidInputException e) {
      String field = e.field();
      if (field.startsWith("parameters")) {
        throw new InvalidInputException("put_" + field, e.problem());
      }
      if (field.startsWith("constraints") && edit.hasConstraints()) {
        throw new InvalidInputException(
            field.replaceFirst("constraints", "constraints.items"), e.problem());
      }
      List<String> order = List.copyOf(players.keySet());
      for (int i = 0; i < edit.getPutPlayersCount(); i++) {
        String place = "players[" + order.indexOf(edit.getPutPlayers(i).getId()) + "]";
        if (field.startsWith(place)) {
          throw new InvalidInputException(
              "put_players[" + i + "]" + field.substring(place.length()), e.problem());
        }
      }
      throw new InvalidInputException("", "it would break " + e.getMessage());
    }
  }

  private String remove(String id) {
    touch("", Fields.player("", id, before).id());
    players.remove(id);
    return id;
  }

  private Player put(dev.parley.v1.Player message) {
    touch("id", message.getId());
    Player old = players.get(message.getId());
    boolean goesOn =
        message.getStateCount() == 0
            && old != null
            && old.model()
                .hasComponentsOf(Fields.decode("model", message.getModel(), GameDecoder::model));
    // A planner ignores the state of a player that it knows, so any will do.
    Player player =
        GameDecoder.player(goesOn && old != null ? withState(message, old.state()) : message);
    if (!goesOn) {
      states.put(player.id(), player.state());
    }
    players.put(player.id(), player);
    return player;
  }

  private static dev.parley.v1.Player withState(dev.parley.v1.Player player, double[] state) {
    return player.toBuilder().addAllState(Arrays.stream(state).boxed().toList()).build();
  }

  private void touch(String field, String id) {
    if (!touched.add(id)) {
      throw Fields.repeated(field, id);
    }
  }
}

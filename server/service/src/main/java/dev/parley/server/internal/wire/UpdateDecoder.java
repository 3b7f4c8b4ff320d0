package dev.parley.server.internal.wire;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks one session's updates against its game and against the last update accepted. Not
 * thread-safe: it belongs to the thread that receives them.
 */
public final class UpdateDecoder {
  private final Game game;
  private @Nullable Measurement last;

  public UpdateDecoder(Game game) {
    this.game = game;
  }

  /**
   * Accepts an update whole, or remembers nothing of it.
   *
   * @throws InvalidInputException with a path within the update
   */
  public Measurement decode(Update update) {
    requireInOrder(update.getSequence(), update.getTime());
    Map<String, double[]> states = new LinkedHashMap<>();
    Fields.decodeEach("states", update.getStatesList(), state -> add(state, states));
    last = new Measurement(update.getSequence(), update.getTime(), states);
    return last;
  }

  private void requireInOrder(long sequence, double time) {
    if (last != null && Long.compareUnsigned(sequence, last.sequence()) <= 0) {
      throw new InvalidInputException(
          "sequence",
          "expected more than %s, the last accepted, got %s"
              .formatted(Long.toUnsignedString(last.sequence()), Long.toUnsignedString(sequence)));
    }
    if (!Double.isFinite(time)) {
      throw new InvalidInputException("time", "expected a finite number, got " + time);
    }
    if (last != null && time < last.time()) {
      throw new InvalidInputException(
          "time", "expected at least " + last.time() + ", the last accepted, got " + time);
    }
  }

  private double[] add(PlayerState measured, Map<String, double[]> states) {
    String id = measured.getId();
    int player = game.indexOf(id);
    if (player < 0) {
      throw new InvalidInputException(
          "id", "expected the id of a player in the game, got " + Fields.quote(id));
    }
    double[] state = Fields.vector(measured.getStateList());
    if (states.put(id, state) != null) {
      throw new InvalidInputException(
          "id", "expected each player at most once, got " + Fields.quote(id) + " again");
    }
    game.players().get(player).requireState(state);
    return state;
  }
}

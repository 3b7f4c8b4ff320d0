package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.internal.terms.ResourceEstimate;
import java.util.List;

/** Upper bounds on the bytes that planning among strangers holds. */
public final class StrangerMemory {
  /** A road user's filters, and a forecast's way. */
  private static final long USER_BYTES = 2000;

  private static final long WAY_BYTES = 2200;

  /** A forecast's row, and its copies in a plan. */
  private static final long ROW_BYTES = 56 + 4 * 64;

  /** A point of a route, as given and as a line. */
  private static final long POINT_BYTES = 100;

  private StrangerMemory() {}

  public static long of(Game game) {
    SteeredGame steered = new SteeredGame(game);
    long bytes =
        new ResourceEstimate(steered.alone()).bytes()
            + new ResourceEstimate(steered.largest()).bytes();
    for (Player player : game.players()) {
      bytes +=
          player
              .stranger()
              .map(stranger -> ofUser(game, stranger.intents()) + WAY_BYTES)
              .orElse(0L);
      bytes += POINT_BYTES * player.cost().route().map(route -> route.points().size()).orElse(0);
    }
    return bytes;
  }

  /** Beyond that of the game. Those who were lately lost may be as many again. */
  public static long of(Game game, List<Sighting> sightings) {
    long bytes = 0;
    for (Sighting sighting : sightings) {
      bytes += 2 * ofUser(game, sighting.intents());
    }
    return bytes;
  }

  private static long ofUser(Game game, List<Intent> intents) {
    long bytes = USER_BYTES + (1 + intents.size()) * (WAY_BYTES + ROW_BYTES * (game.steps() + 1));
    for (Intent intent : intents) {
      bytes += POINT_BYTES * intent.route().points().size();
    }
    return bytes;
  }
}

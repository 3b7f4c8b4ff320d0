package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.internal.belief.LostTracks;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.internal.terms.ResourceEstimate;
import java.util.Arrays;
import java.util.List;

/** Upper bounds on the bytes that planning among strangers holds. */
public final class StrangerMemory {
  /** A road user's filters, and a forecast's way. */
  private static final long USER_BYTES = 2000;

  private static final long WAY_BYTES = 2200;

  /** A forecast's row, and its copies in a plan. */
  private static final long ROW_BYTES = 56;

  private static final long COPIED_ROW_BYTES = 4 * 64;

  /** The constraint between two discs, and each of its steps. */
  private static final long PAIR_BYTES = 960;

  private static final long PAIR_STEP_BYTES = 48;

  /** A point of a route, as given and as a line. */
  private static final long POINT_BYTES = 100;

  private static final long MOST_IN_GAME = RolePicker.MOST_OBSTACLES + RolePicker.MOST_PLAYERS + 1;

  /** The largest game has half as many lorries as there may be obstacles, of four discs each. */
  private static final long COUNTED_DISCS = 2L * RolePicker.MOST_OBSTACLES;

  private StrangerMemory() {}

  public static long of(Game game) {
    SteeredGame steered = new SteeredGame(game);
    long bytes =
        new ResourceEstimate(steered.alone()).bytes()
            + new ResourceEstimate(steered.largest()).bytes();
    long discs = 0;
    int longest = 0;
    for (Player player : game.players()) {
      if (player.stranger().isPresent()) {
        discs += DiscCover.of(player).discs();
        longest = Math.max(longest, DiscCover.of(player).discs());
      }
      bytes +=
          player
              .stranger()
              .map(stranger -> ofUser(game, stranger.intents()) + WAY_BYTES)
              .orElse(0L);
      bytes += POINT_BYTES * player.cost().route().map(route -> route.points().size()).orElse(0);
    }
    return bytes + ofDiscs(game, Math.min(discs, MOST_IN_GAME * longest));
  }

  /**
   * Beyond that of the game. Those who were lately lost may be as many again and some more, and may
   * be in the game too.
   */
  public static long of(Game game, List<Sighting> sightings) {
    if (sightings.isEmpty()) {
      return 0;
    }
    long bytes = LostTracks.MOST * (USER_BYTES + WAY_BYTES + ROW_BYTES * (game.steps() + 1));
    int longest = 0;
    for (Sighting one : sightings) {
      bytes += 2 * ofUser(game, one.intents());
      longest = Math.max(longest, DiscCover.of(one.radius(), one.length(), one.width()).discs());
    }
    return bytes + ofDiscs(game, MOST_IN_GAME * longest);
  }

  /** For so many discs of strangers in the game, beyond those of {@link SteeredGame#largest}. */
  private static long ofDiscs(Game game, long discs) {
    int[] steered =
        game.players().stream()
            .filter(player -> player.stranger().isEmpty())
            .mapToInt(player -> DiscCover.of(player).discs())
            .toArray();
    long own = steered.length == 1 ? Forks.MOST * (long) steered[0] : Arrays.stream(steered).sum();
    return own
        * Math.max(0, discs - COUNTED_DISCS)
        * (PAIR_BYTES + PAIR_STEP_BYTES * (game.steps() + 1));
  }

  private static long ofUser(Game game, List<Intent> intents) {
    long bytes =
        USER_BYTES
            + (1 + intents.size())
                * (WAY_BYTES + (ROW_BYTES + COPIED_ROW_BYTES) * (game.steps() + 1));
    for (Intent intent : intents) {
      bytes += POINT_BYTES * intent.route().points().size();
    }
    return bytes;
  }
}

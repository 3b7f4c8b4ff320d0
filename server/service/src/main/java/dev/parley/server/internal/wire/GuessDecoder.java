package dev.parley.server.internal.wire;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import java.util.List;
import java.util.OptionalDouble;

/** Turns a plan that a client has kept into the solver's guess. */
public final class GuessDecoder {
  private GuessDecoder() {}

  /** Decodes the {@code initial_guess} field of a request. */
  public static Guess decode(dev.parley.v1.Plan plan, Game game) {
    return Fields.decode("initial_guess", plan, message -> guess(message, game));
  }

  private static Guess guess(dev.parley.v1.Plan plan, Game game) {
    List<Guess.Part> parts =
        Fields.decodeEach(
            "players",
            plan.getPlayersList(),
            player ->
                player.hasBelief()
                    ? new Guess.Part(
                        player.getId(),
                        Fields.vector(player.getStatesList()),
                        Fields.decode("belief", player.getBelief(), StrangerDecoder::belief))
                    : new Guess.Part(
                        player.getId(),
                        Fields.vector(player.getControlsList()),
                        Fields.vector(player.getStatesList()),
                        player.hasRouteProgress()
                            ? OptionalDouble.of(player.getRouteProgress())
                            : OptionalDouble.empty()));
    // The answer to Solve has neither, and says nothing of the client's clock.
    boolean timed = plan.getSequence() != 0 || plan.getTime() != 0;
    Guess guess =
        timed ? new Guess(parts, plan.getTime() + plan.getDelaySeconds()) : new Guess(parts);
    guess.requireFits(game);
    return guess;
  }
}

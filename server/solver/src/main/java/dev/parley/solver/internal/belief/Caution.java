package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Assumptions;
import dev.parley.solver.game.Game;

/**
 * A game's {@link Assumptions}, with the defaults filled in.
 *
 * @param metre the length in the game's units that stands for a metre on a road for cars
 */
public record Caution(
    double metre,
    double braking,
    double acceleration,
    double speedGain,
    double reaction,
    double walkingSpeed,
    double clearance,
    double memory) {
  private static final double NARROWEST_CAR = 1.5;
  private static final double WIDEST_CAR = 5;

  public static Caution of(Game game) {
    double width =
        game.players().stream()
            .filter(player -> player.stranger().isEmpty())
            .mapToDouble(player -> Math.max(2 * player.radius(), player.width()))
            .max()
            .orElse(0);
    double metre = width == 0 ? 1 : width / Math.max(NARROWEST_CAR, Math.min(WIDEST_CAR, width));
    Assumptions given = game.assumptions();
    return new Caution(
        metre,
        given.braking().orElse(6 * metre),
        given.acceleration().orElse(2 * metre),
        given.speedGain().orElse(4 * metre),
        given.reactionSeconds().orElse(0.7),
        given.walkingSpeed().orElse(1.5 * metre),
        given.clearance().orElse(0.3 * metre),
        given.memorySeconds().orElse(1));
  }
}

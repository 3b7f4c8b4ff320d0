package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/**
 * The most speed from one place of a {@link Route} until the next limit.
 *
 * @param distance along the route from its first point
 * @param speed positive, or +∞ to end a limit
 */
public record SpeedLimit(double distance, double speed) {
  public SpeedLimit {
    Require.number("distance", distance, Range.FINITE);
    if (!(speed > 0)) {
      throw new InvalidInputException(
          "speed", "expected a positive number or Infinity, got " + speed);
    }
  }
}

package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/**
 * Extra clearance between players, and from boundaries and obstacles, which grows along the
 * horizon.
 *
 * @param distance the full margin
 * @param rampSeconds when it is reached, or 0 for a quarter of the horizon
 */
public record SafetyMargin(double distance, double rampSeconds) {
  public static final SafetyMargin NONE = new SafetyMargin(0, 0);

  public SafetyMargin {
    Require.number("distance", distance, Range.NOT_NEGATIVE);
    Require.number("ramp_seconds", rampSeconds, Range.NOT_NEGATIVE);
  }
}

package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.OptionalDouble;

/**
 * Where a moving obstacle is at one time, on the clock of the measurements.
 *
 * @param heading empty for the direction of travel
 */
public record Waypoint(double time, Point position, OptionalDouble heading) {
  public Waypoint {
    Require.number("time", time, Range.FINITE);
    Require.finite("position", position);
    Require.number("heading", heading.orElse(0), Range.FINITE);
  }
}

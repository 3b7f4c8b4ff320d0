package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/**
 * A line across a {@link Route}, which a player's front must not pass while it is closed.
 *
 * @param distance along the route from its first point
 * @param name for violations
 * @param closesAt on the planner's clock, or −∞ if it is closed now. The player goes on if its
 *     present speed takes it over before then, or if it can no longer stop.
 * @param opensAt on that clock, or +∞ for never
 * @param waitSeconds for how long the player must stand at it to open it, or +∞ if that does not
 */
public record StopLine(
    double distance, String name, double closesAt, double opensAt, double waitSeconds) {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  public StopLine {
    Require.number("distance", distance, Range.FINITE);
    Require.number("closes_at", closesAt, Range.LOWER_BOUND);
    Require.number("opens_at", opensAt, Range.UPPER_BOUND);
    Require.number("wait_seconds", waitSeconds, Range.NO_FALL);
    if (opensAt < closesAt) {
      throw new InvalidInputException(
          "opens_at", "expected at least closes_at, " + closesAt + ", got " + opensAt);
    }
    if (waitSeconds < NEVER && (closesAt > -NEVER || opensAt < NEVER)) {
      throw new InvalidInputException(
          "wait_seconds", "expected either this or closes_at and opens_at, got both");
    }
  }

  /** Closed for good. */
  public static StopLine closed(double distance) {
    return light(distance, -NEVER, NEVER);
  }

  /** Closed from one time to another. */
  public static StopLine light(double distance, double closesAt, double opensAt) {
    return new StopLine(distance, "", closesAt, opensAt, NEVER);
  }

  /** Closed until the player has stood at it for so long. */
  public static StopLine sign(double distance, double waitSeconds) {
    return new StopLine(distance, "", -NEVER, NEVER, waitSeconds);
  }
}

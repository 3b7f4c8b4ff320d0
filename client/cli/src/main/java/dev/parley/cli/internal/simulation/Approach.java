package dev.parley.cli.internal.simulation;

/**
 * How near a player came to something.
 *
 * @param other another player's id, or a path in the game such as {@code obstacles[2]}
 * @param distance from the player's centre to the other's centre, or to the edge or surface. With a
 *     long body, it is the gap plus {@code required}.
 * @param required the distance at which the two touch, for which a half width counts as a radius
 */
public record Approach(String player, String other, double time, double distance, double required) {
  /** Negative in contact. */
  public double clearance() {
    return distance - required;
  }

  /** Zero when there is no contact. */
  public double overlap() {
    return Math.max(0, required - distance);
  }
}

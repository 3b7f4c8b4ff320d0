package dev.parley.solver.game;

import java.util.List;

/**
 * A stranger as perception reports it. It has a radius, or else a length and a width.
 *
 * @param speed along the heading, so negative in reverse
 * @param intents as in {@link Stranger}
 */
public record Sighting(
    String id,
    double x,
    double y,
    double heading,
    double speed,
    double radius,
    double length,
    double width,
    List<Intent> intents) {
  /** Squares of such numbers, and their sums, are still finite. */
  private static final double LARGEST = 1e12;

  public Sighting {
    if (id.isEmpty()) {
      throw new InvalidInputException("id", "expected a name, got none");
    }
    requireModest("x", x);
    requireModest("y", y);
    requireModest("heading", heading);
    requireModest("speed", speed);
    Require.cover("", radius, length, width);
    if (radius == 0 && length == 0) {
      throw new InvalidInputException(
          "radius", "expected a radius, or a length and a width, got neither");
    }
    requireModest("radius", radius);
    requireModest("length", length);
    requireModest("width", width);
    intents = Intent.require(intents);
  }

  private static void requireModest(String field, double value) {
    if (!(Math.abs(value) <= LARGEST)) {
      throw new InvalidInputException(field, "expected a finite number within ±1e12, got " + value);
    }
  }
}

package dev.parley.cli.internal.world;

/** What a state component measures. */
public enum Quantity {
  POSITION,
  HEADING,
  /** A modified Rodrigues parameter: about a quarter of an angle. */
  ATTITUDE,
  VELOCITY,
  /** A body rate, or a custom state. It gets no noise. */
  OTHER;

  static Quantity named(String state) {
    return switch (state) {
      case "heading" -> HEADING;
      case "speed", "vx", "vy", "vz" -> VELOCITY;
      case "mrp_x", "mrp_y", "mrp_z" -> ATTITUDE;
      default -> OTHER;
    };
  }
}

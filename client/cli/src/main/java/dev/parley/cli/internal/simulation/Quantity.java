package dev.parley.cli.internal.simulation;

/** What a state component measures. */
enum Quantity {
  POSITION,
  HEADING,
  /** A modified Rodrigues parameter: about a quarter of an angle. */
  ATTITUDE,
  VELOCITY,
  BODY_RATE
}

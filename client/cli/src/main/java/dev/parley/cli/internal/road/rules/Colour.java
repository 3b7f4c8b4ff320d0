package dev.parley.cli.internal.road.rules;

/** What a signal tells a driver, from the most permissive. Red with yellow is red. */
public enum Colour {
  GREEN,
  YELLOW,
  RED,
  OFF
}

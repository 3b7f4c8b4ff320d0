package dev.parley.cli.internal.study.strangers;

import java.util.Locale;

/** The planners that drive each scene. They differ only in what they are told of the others. */
public enum Contender {
  /** Sightings, or players marked {@code stranger}. */
  PARLEY("Parley"),
  /** Ordinary players with the ego's weights, on the ways that a map suggests. */
  PLAIN_GAME("plain game"),
  /** Obstacles that keep their velocities. */
  PREDICT_THEN_PLAN("predict-then-plan");

  public final String label;

  Contender(String label) {
    this.label = label;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}

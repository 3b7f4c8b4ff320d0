package dev.parley.cli.internal.road.rules;

/** Which of two ways goes first. */
public enum Priority {
  OWN,
  OTHER,
  UNKNOWN
}

package dev.parley.cli.internal.traffic;

/** How the other vehicles drive. */
public enum TrafficMode {
  /** Along their recorded paths, braking for the ego and for whatever it has held up. */
  REACTIVE,
  /** Exactly as recorded, whatever the ego does. */
  REPLAYED
}

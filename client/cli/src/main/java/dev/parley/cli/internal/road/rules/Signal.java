package dev.parley.cli.internal.road.rules;

/** The traffic lights of a lanelet, as they apply to one way through the junction. */
public interface Signal {
  /** At a time of the scenario. */
  Colour colourAt(double seconds);
}

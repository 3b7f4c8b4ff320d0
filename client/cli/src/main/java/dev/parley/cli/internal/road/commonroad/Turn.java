package dev.parley.cli.internal.road.commonroad;

/** Which way a lane leads through a junction. */
public enum Turn {
  LEFT,
  STRAIGHT,
  RIGHT
}

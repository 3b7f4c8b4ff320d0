package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Body;

/** A road edge or an obstacle: something to keep clear of that does not negotiate. */
interface Hazard {
  /** The gap to a body plus its half width. For a ball, that is the distance from its centre. */
  double distance(Body body, Pose pose, double time);

  default boolean moves() {
    return false;
  }

  /** The farthest that any part of it goes between two times. */
  default double travel(double from, double to) {
    return 0;
  }
}

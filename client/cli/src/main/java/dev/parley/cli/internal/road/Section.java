package dev.parley.cli.internal.road;

/** A step along a route: the lane by which it enters, and that by which it leaves, side by side. */
record Section(Lane entry, Lane exit) {
  boolean changesLane() {
    return !entry.equals(exit);
  }
}

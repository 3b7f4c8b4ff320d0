package dev.parley.cli.internal.road.map;

/** A step along a route: the lane by which it enters, and that by which it leaves, side by side. */
record RouteSection(Lane entry, Lane exit) {
  boolean changesLane() {
    return !entry.equals(exit);
  }
}

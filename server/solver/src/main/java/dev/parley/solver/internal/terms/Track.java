package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Layout;

/**
 * Where an obstacle is at each step of the present solve, laid out as one player's part of {@link
 * Iterate#position}.
 */
abstract class Track {
  final double[] position;
  final double[] facing;

  Track(Layout layout) {
    position = new double[3 * (layout.steps + 1)];
    facing = new double[position.length];
  }

  /** Brings the arrays up to date. It is cheap if they are. */
  abstract void refresh();
}

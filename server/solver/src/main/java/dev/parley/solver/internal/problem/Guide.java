package dev.parley.solver.internal.problem;

/** A cost that says along which line a player would like to go, and how fast. */
public interface Guide {
  /** The highest speed that it asks for, or NaN if it cannot be followed by driving forward. */
  double topSpeed(Iterate point);

  /** The most speed that the rules of its way allow at a step. */
  default double speedLimit(int k) {
    return Double.POSITIVE_INFINITY;
  }

  /** Fills in the line and the speed at equal distances, from abreast of the player's step 0. */
  void trace(Iterate point, double spacing, double[] x, double[] y, double[] speed);
}

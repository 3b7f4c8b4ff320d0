package dev.parley.solver.internal.problem;

import org.jspecify.annotations.Nullable;

/** Ways to look at a game other than as it is. Terms read them. */
public final class Homotopy {
  /** Players see each other, and round obstacles, only up to this step. */
  public int sight = Integer.MAX_VALUE;

  /** Routes count only up to this step. */
  public int routeSight = Integer.MAX_VALUE;

  /** All who are in a term feel the mean of what it is to each, which gives a potential game. */
  public boolean averaged;

  /** A constraint that has slack, but pushed a moment ago, resists with the stiffness λ / slack. */
  public boolean wary;

  /**
   * If set, terms give this one player's Lagrangian, with its derivatives in everyone's variables.
   */
  public @Nullable Agent viewpoint;
}

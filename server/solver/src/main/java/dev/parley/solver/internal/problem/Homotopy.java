package dev.parley.solver.internal.problem;

/** Ways to make a game easier while a starting guess is sought. Terms read them. */
public final class Homotopy {
  /** Players see each other, and round obstacles, only up to this step. */
  public int sight = Integer.MAX_VALUE;

  /** Two players each feel the mean of their costs for each other, which gives a potential game. */
  public boolean averaged;
}

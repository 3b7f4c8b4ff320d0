package dev.parley.solver.game;

/** Which of a game's equilibria a planner takes. */
public enum Choice {
  FIRST_FOUND,
  /** The one with the least sum of costs. */
  TOTAL_COST,
  /** The cheapest for {@link SolverSettings#player}. */
  OWN_COST
}

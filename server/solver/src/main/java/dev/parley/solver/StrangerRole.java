package dev.parley.solver;

/**
 * The part that a stranger has in a plan. The escape reckons with every one that is within reach.
 */
public enum StrangerRole {
  /** A player in the game, who gives way as far as its courtesy says. */
  PLAYER,
  /** An obstacle on its predicted path. */
  OBSTACLE,
  /** Out of the way, or behind a steered player and bound to keep its own distance. */
  BYSTANDER
}

package dev.parley.solver.game;

/** How a game is solved. All share its models, costs and constraints. */
public enum Method {
  /** A normalised open-loop Nash equilibrium. */
  ALGAMES,
  /** A feedback Nash equilibrium, with fixed penalties in place of the constraints. */
  ILQGAMES,
  /** The players take turns to answer the others' plans, until none wants to change its own. */
  BEST_RESPONSE,
  /** Each player plans round the others, whom it takes to keep their velocities. */
  PREDICT_THEN_PLAN
}

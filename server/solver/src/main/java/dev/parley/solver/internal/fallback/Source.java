package dev.parley.solver.internal.fallback;

/** Where an answer's controls come from. */
public enum Source {
  SOLUTION,
  BEST_ITERATE,
  PREVIOUS_PLAN,
  BRAKING
}

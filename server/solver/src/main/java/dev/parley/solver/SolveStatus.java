package dev.parley.solver;

/** How a solve ended. Under every status, a plan is finite and its controls are within limits. */
public enum SolveStatus {
  /** A local generalised Nash equilibrium, within the settings' tolerances. */
  CONVERGED,
  /** No plan was found that meets every constraint, and this one violates them least. */
  RELAXED,
  /** Time ran out first. */
  TIME_LIMIT,
  /** The Newton steps ran out first. */
  ITERATION_LIMIT,
  /** The arithmetic overflowed or broke down. */
  NUMERICAL_FAILURE
}

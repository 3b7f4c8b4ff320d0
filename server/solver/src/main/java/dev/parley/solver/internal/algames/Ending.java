package dev.parley.solver.internal.algames;

/** How a run of the iteration ended, from best to worst. */
public enum Ending {
  EQUILIBRIUM,

  /** A method other than ALGAMES has finished, and a constraint is not met. */
  UNMET,

  /** Growing penalties no longer reduce the violation. */
  INFEASIBLE,
  OUT_OF_STEPS,
  OUT_OF_TIME,
  BREAKDOWN
}

package dev.parley.solver.internal.method;

/** How a run of a method ended, from best to worst. */
public enum Termination {
  EQUILIBRIUM,

  /** A method other than ALGAMES has finished, and a constraint is not met. */
  UNMET,

  /** Growing penalties no longer reduce the violation. */
  INFEASIBLE,
  OUT_OF_STEPS,
  OUT_OF_TIME,
  BREAKDOWN
}

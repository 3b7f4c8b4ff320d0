package dev.parley.solver;

/** Where a plan's controls come from. Its states and costs always follow from those controls. */
public enum PlanSource {
  /** The solver's finished work: the status is CONVERGED or RELAXED. */
  SOLUTION,
  /** The cheapest feasible iterate, or else one that violates less than the other sources do. */
  BEST_ITERATE,
  /** The last good plan, shifted to the present. Every player brakes once it runs out. */
  PREVIOUS_PLAN,
  /** Every player stops, within its control limits. */
  BRAKING,
  /** Among strangers, in place of the three above: the steered players follow the escape. */
  ESCAPE
}

package dev.parley.solver.internal.newton;

/** How a Newton step treats the constraints that it runs into, or lets go of. */
public enum StepKind {
  /** It does not see them: only those that push at the point count. */
  PLAIN,
  /** It minimises their penalties, as λ and ρ stand. */
  PENALISED,
  /** It meets their linearisations, and sets λ to the multipliers that this takes. */
  CONSTRAINED
}

package dev.parley.solver;

/** The Newton step that a game's structure allows, from the cheapest to the most general. */
public enum NewtonStep {
  /** Players have their own dynamics, and feel alike what they share: one symmetric matrix. */
  POTENTIAL,
  /** They have their own dynamics, and do not: one unsymmetric matrix. */
  UNSYMMETRIC,
  /** Dynamics are coupled: a matrix for each player. */
  GENERAL
}

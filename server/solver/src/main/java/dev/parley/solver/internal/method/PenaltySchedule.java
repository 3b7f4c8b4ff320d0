package dev.parley.solver.internal.method;

import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/** The level of ρ, in multiples of the stiffness of the players that a constraint pushes. */
public final class PenaltySchedule {
  public static final double FIRST = 10;
  public static final double GAMMA = 3;

  /** A warm start keeps ρ up to this level, or to what its largest λ needs. */
  public static final double WARM = 100;

  public static final double HIGHEST = 1e12;

  /** The most that λ/ρ may be in drifts, and Σ λ²/2ρ in costs. */
  private static final double DEEPEST = 3;

  private static final double DEAREST = 10;

  private PenaltySchedule() {}

  static void raise(Multipliers multipliers) {
    multipliers.level = Math.min(HIGHEST, GAMMA * multipliers.level);
  }

  /**
   * Raises ρ if λ has outgrown it, and returns whether it did. The merit must still curb a step.
   */
  static boolean keepUp(Variables variables, Tolerances tolerances) {
    Multipliers multipliers = variables.multipliers;
    double cost = variables.point.costSize();
    double needed = multipliers.levelFor(DEEPEST * tolerances.drift, DEAREST * cost);
    boolean outgrown = needed > multipliers.level && multipliers.level < HIGHEST;
    multipliers.level = outgrown ? Math.min(HIGHEST, GAMMA * needed) : multipliers.level;
    return outgrown;
  }

  /** With too low a ρ for its λ, a contact slides off, and the next solve has to find it again. */
  public static void lowerForWarmStart(Multipliers multipliers, Tolerances tolerances) {
    multipliers.level =
        Math.min(multipliers.level, Math.max(WARM, multipliers.levelToHold(tolerances.drift)));
  }
}

package dev.parley.solver.internal.newton;

/**
 * The work of one step k on one shape of {@link Group}, in place of the loops that are named. Each
 * {@code …At} is where step k begins in the array before it; {@code stage} is that in a trajectory.
 */
abstract class GroupKernel {
  /** {@link StageSystem#addDefects}. */
  abstract void addDefects(int[] places, double[][] q, double[] v, double[] defects, int nextStage);

  /** {@link StageSystem#pullBack}, on the lower triangle. */
  abstract void pullBack(
      int[] places,
      int[] memos,
      int[] curves,
      double[][] q,
      double[] v,
      double[] memo,
      int memoAt,
      double[] curvature,
      int curvatureAt,
      double[] shares,
      double[] gradient,
      double[] diagonals,
      int stage);

  /** {@link Riccati#eliminateControls}, with a {@link SymmetricElimination}. */
  abstract void eliminate(double[][] q, double[] v, Pivots pivots, double[] gains, int gainsAt);

  /** {@link Policy#steer}. */
  abstract void steer(
      int[] places,
      Policy policy,
      int k,
      double[] gains,
      int gainsAt,
      double[] from,
      double[] to,
      int stage);

  /** {@link WorkingSet#carryBack}. */
  abstract void carryBack(
      int[] places,
      int[] memos,
      double[] v,
      double[] memo,
      int memoAt,
      double[] gains,
      int gainsAt,
      double[] forces,
      int forcesAt);

  /** {@link CostateSweep#stepBack}. */
  abstract void stepBack(
      int[] places,
      int[] memos,
      CostateSweep sweep,
      double[] v,
      double[] memo,
      int memoAt,
      double[] gains,
      int gainsAt,
      double[] gradient,
      int stage,
      double[] costate,
      int costateAt,
      int nextCostateAt);
}

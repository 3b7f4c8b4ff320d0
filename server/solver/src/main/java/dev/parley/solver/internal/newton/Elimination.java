package dev.parley.solver.internal.newton;

/**
 * Gaussian elimination of a stage's controls, last first, from the system Q δ = −v. What remains in
 * the states' rows and columns is the next P and p of the recursion.
 */
interface Elimination {
  void begin();

  /** Brings row p up to date with the controls already eliminated. */
  void completeRow(double[][] q, int p);

  /** Substitutes δ_p = step − (row p · δ) · inversePivot. A held control has inversePivot = 0. */
  void eliminate(double[][] q, double[] v, int p, double step, double inversePivot);

  /** Leaves the whole of P in the first n rows and columns. */
  void finish(double[][] q, int n);

  /** The first row that is read in the columns from {@code column} on. */
  int firstRow(int column);
}

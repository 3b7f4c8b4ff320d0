package dev.parley.solver.internal.expression;

/** The two ways to run a {@link Program}. */
abstract class ProgramKernel {
  abstract void runPoint(double[] registers);

  abstract void runLanes(double[][] registers, int from, int to);
}

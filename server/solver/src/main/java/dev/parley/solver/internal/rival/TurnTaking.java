package dev.parley.solver.internal.rival;

import dev.parley.solver.internal.method.LocalSolver;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/** A method in which one player at a time solves its own problem. */
abstract class TurnTaking implements LocalSolver {
  final Variables variables;
  final Tolerances tolerances;
  final SinglePlayerSolver single;

  /** Whether a player is in the middle of its turn. */
  boolean responding;

  TurnTaking(Workspace workspace, Tolerances tolerances, Runnable onOuterIteration) {
    this.tolerances = tolerances;
    variables = workspace.variables;
    single = new SinglePlayerSolver(workspace, tolerances, onOuterIteration);
  }

  @Override
  public final void forget() {
    single.forget();
  }

  @Override
  public final void flush() {
    if (responding) {
      single.flush();
    }
  }
}

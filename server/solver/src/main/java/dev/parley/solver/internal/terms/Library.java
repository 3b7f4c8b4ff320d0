package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.internal.dynamics.CompiledStep;
import dev.parley.solver.internal.expression.Derivatives;
import dev.parley.solver.internal.expression.Environment;
import dev.parley.solver.internal.expression.Reuse;

/** What a planner keeps through edits, because it takes long to make or must not change. */
public final class Library {
  public final Environment environment = new Environment();

  final Reuse<Boundary, Polyline> polylines = new Reuse<>();
  final Reuse<Derivatives.Key, Derivatives> formulas = new Reuse<>();
  final Reuse<CompiledStep.Key, CompiledStep> dynamics = new Reuse<>();

  /** After a game has been built, forgets what it did not use. */
  void sweep() {
    polylines.sweep();
    formulas.sweep();
    dynamics.sweep();
  }
}

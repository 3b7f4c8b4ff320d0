package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.internal.dynamics.CompiledStep;
import dev.parley.solver.internal.expression.Derivatives;
import dev.parley.solver.internal.expression.EditCache;
import dev.parley.solver.internal.expression.Environment;
import dev.parley.solver.internal.expression.KinkPrograms;
import org.jspecify.annotations.Nullable;

/** What a planner keeps through edits, because it takes long to make or must not change. */
public final class BuildCache {
  public final Environment environment = new Environment();
  public final RouteMemory routes = new RouteMemory();

  /** If set, where the terms that are built next find the paths of the game's own obstacles. */
  public @Nullable Predictions predictions;

  final EditCache<Boundary, Polyline> polylines = new EditCache<>();
  final EditCache<Derivatives.Key, Derivatives> formulas = new EditCache<>();
  final EditCache<KinkPrograms.Key, KinkPrograms> kinks = new EditCache<>();
  final EditCache<CompiledStep.Key, CompiledStep> dynamics = new EditCache<>();

  /** After a game has been built, forgets what it did not use. */
  void sweep() {
    polylines.sweep();
    formulas.sweep();
    kinks.sweep();
    dynamics.sweep();
  }
}

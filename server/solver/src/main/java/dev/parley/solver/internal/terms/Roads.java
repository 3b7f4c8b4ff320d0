package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import java.util.IdentityHashMap;

/** A planner's boundaries, indexed for search. They take long to index, so they outlive an edit. */
public final class Roads {
  final double[] origin = new double[3];

  private IdentityHashMap<Boundary, Polyline> current = new IdentityHashMap<>();
  private IdentityHashMap<Boundary, Polyline> former = new IdentityHashMap<>();

  /** Until {@link #endGame}, notes which boundaries are still asked for. */
  void beginGame() {
    former = current;
    current = new IdentityHashMap<>();
  }

  Polyline polyline(Boundary boundary) {
    Polyline known = former.get(boundary);
    return current.computeIfAbsent(
        boundary, key -> known != null ? known : new Polyline(key, origin));
  }

  void endGame() {
    former.clear();
  }
}

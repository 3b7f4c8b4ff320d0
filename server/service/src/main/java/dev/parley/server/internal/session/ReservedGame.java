package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.solver.game.Game;

/** A game for which memory is reserved. */
record ReservedGame(Game game, MemoryBudget.Reservation reservation) {
  /** Making a planner takes roughly a nanosecond a byte. */
  SolverLane buildLane() {
    return SolverLane.of(reservation.bytes, 0);
  }

  void release() {
    reservation.close();
  }
}

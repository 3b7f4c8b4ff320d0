package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Lane;
import dev.parley.solver.game.Game;

/** A game for which memory is reserved. */
record Admitted(Game game, MemoryBudget.Lease lease) {
  /** Making a planner takes roughly a nanosecond a byte. */
  Lane buildLane() {
    return Lane.of(lease.bytes, 0);
  }
}

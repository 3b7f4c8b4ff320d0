package dev.parley.server.internal.session;

import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Sighting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memory that one session's sightings have needed at most. Thread-safe. */
final class SightingMemory {
  private final MemoryBudget budget;
  private final List<MemoryBudget.Reservation> held = new ArrayList<>();
  private long bytes;
  private boolean closed;

  // Only the thread that decodes touches these. An estimate for a game is too slow for every
  // update.
  private @Nullable Game estimated;
  private long gameBytes;

  SightingMemory(MemoryBudget budget) {
    this.budget = budget;
  }

  /** Throws RESOURCE_EXHAUSTED if there is no room. */
  @SuppressWarnings("ReferenceEquality") // Each edit makes a new game.
  void cover(Game game, List<Sighting> sightings) {
    if (game != estimated) {
      estimated = game;
      gameBytes = game.hasStrangers() ? 0 : Planner.memoryAmongStrangers(game);
    }
    long needed = gameBytes + Planner.memoryFor(game, sightings);
    if (needed > bytes) {
      // With some to spare, so that it seldom grows. Making room may close sessions, so no lock is
      // held.
      keep(budget.reserve("sightings", needed + needed / 8 - bytes));
    }
  }

  private synchronized void keep(MemoryBudget.Reservation more) {
    held.add(more);
    bytes += more.bytes;
    if (closed) {
      close();
    }
  }

  synchronized void close() {
    closed = true;
    held.forEach(MemoryBudget.Reservation::close);
  }
}

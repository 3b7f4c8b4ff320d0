package dev.parley.server.internal.session;

import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import io.grpc.Status;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** The memory that all sessions and requests may take together. Thread-safe. */
public final class MemoryBudget {
  private static final double MIB = 1 << 20;

  /** A call's own objects, and the rejections that a session keeps. */
  private static final long OVERHEAD_BYTES = 32 << 10;

  /** A plan is copied as it is built, and again as it is sent. */
  private static final long PLAN_COPIES = 4;

  private final long total;
  private final AtomicLong used = new AtomicLong();
  private final BooleanSupplier makeRoom;

  /** {@code makeRoom} gives up something that can be spared, and returns whether it could. */
  MemoryBudget(long total, BooleanSupplier makeRoom) {
    this.total = total;
    this.makeRoom = makeRoom;
  }

  public long used() {
    return used.get();
  }

  /** Reserves all that solving a game takes, before any of it is allocated. */
  ReservedGame reserve(Game game) {
    return reserve(game, 1, 1, 0);
  }

  ReservedGame reserve(Game game, int planners, int heldPlans, long extraBytes) {
    long row = 0;
    for (Player player : game.players()) {
      row += player.model().stateNames().size() + player.model().controlNames().size();
    }
    long plans = PLAN_COPIES * heldPlans * row * (game.steps() + 1) * Double.BYTES;
    long bytes = planners * Planner.memoryFor(game) + plans + extraBytes + OVERHEAD_BYTES;
    return new ReservedGame(game, reserve("game", bytes));
  }

  /** Throws RESOURCE_EXHAUSTED, naming {@code what}, if there is no room. */
  public Reservation reserve(String what, long bytes) {
    while (true) {
      long before = used.get();
      if (bytes <= total - before) {
        if (used.compareAndSet(before, before + bytes)) {
          return new Reservation(bytes);
        }
      } else if (bytes > total || !makeRoom.getAsBoolean()) {
        throw Status.RESOURCE_EXHAUSTED
            .withDescription(
                String.format(
                    Locale.ROOT,
                    "%s: needs %.1f MiB, and the server's memory budget has %.1f of %.0f MiB free",
                    what,
                    bytes / MIB,
                    (total - before) / MIB,
                    total / MIB))
            .asRuntimeException();
      }
    }
  }

  /** Reserved memory. Closing it twice does no harm. */
  public final class Reservation implements AutoCloseable {
    final long bytes;
    private final AtomicBoolean open = new AtomicBoolean(true);

    private Reservation(long bytes) {
      this.bytes = bytes;
    }

    @Override
    public void close() {
      if (open.getAndSet(false)) {
        used.addAndGet(-bytes);
      }
    }
  }
}

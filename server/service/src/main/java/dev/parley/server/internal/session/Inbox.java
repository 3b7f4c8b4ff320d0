package dev.parley.server.internal.session;

import dev.parley.server.internal.wire.Change;
import dev.parley.solver.Planner;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Updates that wait to be solved, merged into one: the newest, with the game after all their edits
 * and each player's latest measurement. Its size does not grow with their number.
 */
final class Inbox {
  private static final class Measured {
    final double time;
    final double[] state;

    Measured(double time, double[] state) {
      this.time = time;
      this.state = state;
    }
  }

  private final Map<String, Measured> measurements = new HashMap<>();

  private final Map<String, Double> parameters = new HashMap<>();

  Change newest;
  @Nullable Admitted edited;

  // By System.nanoTime().
  long arrival;
  long deadline;

  /** How many of the updates came on the present stream, and so await an answer. */
  long owed;

  Inbox(Change first) {
    newest = first;
  }

  void add(Change change, @Nullable Admitted game, long arrived, long budgetNanos) {
    if (game != null) {
      release();
      edited = game;
      measurements.keySet().removeIf(id -> game.game().indexOf(id) < 0);
    }
    change
        .states()
        .forEach((id, state) -> measurements.put(id, new Measured(change.time(), state)));
    parameters.putAll(change.parameters());
    newest = change;
    arrival = arrived;
    deadline = arrived + budgetNanos;
    owed++;
  }

  void measure(Planner planner) {
    parameters.forEach(planner::setParameter);
    measurements.forEach((id, measured) -> planner.measureAt(measured.time, id, measured.state));
  }

  void release() {
    if (edited != null) {
      edited.lease().close();
    }
  }
}

package dev.parley.server.internal.session;

import dev.parley.server.internal.wire.ValidUpdate;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Sighting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Updates that wait to be solved, merged into one: the newest, with the game after all their edits
 * and each player's latest measurement. Its size does not grow with their number. The inbox's lock
 * guards it until it is taken for solving.
 */
final class MergedUpdate {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record TimedState(double time, double[] state) {}

  private final Map<String, TimedState> measurements = new HashMap<>();
  private final Map<String, double[]> lastControls = new HashMap<>();
  private final Map<String, Double> parameters = new HashMap<>();

  private @Nullable List<Sighting> sightings;
  private double sightedAt;

  ValidUpdate newest;
  @Nullable ReservedGame edited;

  // By System.nanoTime().
  long arrival;
  long deadline;

  /** How many of the updates came on the present stream, and so await an answer. */
  long unanswered;

  /** When the first of them came. */
  final long firstArrival;

  /** Until when its solve may go on, whatever the deadline. */
  long graceUntil;

  MergedUpdate(ValidUpdate first, long arrived) {
    newest = first;
    firstArrival = arrived;
    graceUntil = arrived;
  }

  void add(ValidUpdate update, @Nullable ReservedGame game, long arrived, long budgetNanos) {
    if (game != null) {
      release();
      edited = game;
      measurements.keySet().removeIf(id -> game.game().indexOf(id) < 0);
      lastControls
          .entrySet()
          .removeIf(entry -> !fits(game.game(), entry.getKey(), entry.getValue()));
      if (sightings != null) { // The edit may have made a player of one.
        sightings = sightings.stream().filter(one -> game.game().indexOf(one.id()) < 0).toList();
      }
    }
    update
        .states()
        .forEach((id, state) -> measurements.put(id, new TimedState(update.time(), state)));
    lastControls.putAll(update.lastControls());
    parameters.putAll(update.parameters());
    if (update.sightings() != null) {
      sightings = update.sightings();
      sightedAt = update.time();
    }
    newest = update;
    arrival = arrived;
    deadline = arrived + budgetNanos;
    unanswered++;
  }

  /** A later edit may have removed the player, or given it another model. */
  private static boolean fits(Game game, String id, double[] control) {
    int index = game.indexOf(id);
    return index >= 0 && game.players().get(index).model().controlNames().size() == control.length;
  }

  void giveMeasurementsTo(Planner planner) {
    lastControls.forEach(planner::measureControl);
    parameters.forEach(planner::setParameter);
    if (sightings != null) {
      planner.sightAt(sightedAt, sightings);
    }
    measurements.forEach((id, measured) -> planner.measureAt(measured.time, id, measured.state));
  }

  void release() {
    if (edited != null) {
      edited.release();
    }
  }
}

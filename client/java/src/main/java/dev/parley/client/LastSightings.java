package dev.parley.client;

import dev.parley.v1.Sighting;
import dev.parley.v1.SightingList;
import dev.parley.v1.Update;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The newest sightings that a server has accepted. They are no part of the game, so a new server
 * would plan as if nobody were there until the next list came. Not thread-safe.
 */
final class LastSightings {
  private @Nullable SightingList seen;
  private double seenAt = Double.NEGATIVE_INFINITY;
  private boolean owed;

  void accepted(Update update) {
    if (areReplacedBy(update)) {
      seen = update.getSightings();
      seenAt = update.getTime();
      owed = false;
    }
  }

  /** An update that is repeated to a new server may have an older list. */
  boolean areReplacedBy(Update update) {
    return update.hasSightings() && update.getTime() >= seenAt;
  }

  void sessionIsNew() {
    owed = seen != null;
  }

  boolean areOwed() {
    return owed;
  }

  /** Gives them to an update that has none, moved straight on to its time. */
  Update addTo(Update update, Predicate<String> isPlayer) {
    if (seen == null || update.hasSightings()) {
      return update;
    }
    SightingList.Builder moved = SightingList.newBuilder();
    for (Sighting one : seen.getItemsList()) {
      if (!isPlayer.test(one.getId())) {
        double travel = one.getSpeed() * (update.getTime() - seenAt);
        moved.addItems(
            one.toBuilder()
                .setX(one.getX() + travel * Math.cos(one.getHeading()))
                .setY(one.getY() + travel * Math.sin(one.getHeading())));
      }
    }
    return update.toBuilder().setSightings(moved).build();
  }
}

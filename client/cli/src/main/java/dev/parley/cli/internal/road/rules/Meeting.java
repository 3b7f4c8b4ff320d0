package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.road.commonroad.Turn;
import dev.parley.cli.internal.road.rules.Entrance.Rank;

/**
 * Two ways that cross or join.
 *
 * @param across the turn that crosses oncoming traffic
 */
record Meeting(Entrance own, Entrance other, Turn across) {
  /** Roads that differ by less run side by side, as at a slip road. */
  private static final double PARALLEL = Math.PI / 6;

  private static final double ONCOMING = 3 * Math.PI / 4;

  Priority priorityAt(double time) {
    Colour ownColour = own.colourAt(time);
    Colour otherColour = other.colourAt(time);
    if ((ownColour == Colour.RED) != (otherColour == Colour.RED)) {
      return ownIf(otherColour == Colour.RED);
    }
    boolean ownLit = ownColour != Colour.OFF;
    boolean otherLit = otherColour != Colour.OFF;
    if (!ownLit && !otherLit) {
      return bySigns();
    }
    boolean unlitYields =
        (!ownLit && own.rank().level < 0) || (!otherLit && other.rank().level < 0);
    if (isOncoming() && !unlitYields) {
      return byTurns();
    }
    return ownLit == otherLit ? Priority.UNKNOWN : ownIf(ownLit);
  }

  private Priority bySigns() {
    if (own.rank().level != other.rank().level) {
      return ownIf(own.rank().level > other.rank().level);
    }
    if (isOncoming()) {
      return byTurns();
    }
    // At an all-way stop, the first to arrive goes first.
    if (Math.abs(angle()) < PARALLEL || (own.rank() == Rank.STOP && other.rank() == Rank.STOP)) {
      return Priority.UNKNOWN;
    }
    return ownIf(angle() < 0);
  }

  private Priority byTurns() {
    boolean otherCrosses = other.turn() == across;
    return (own.turn() == across) == otherCrosses ? Priority.UNKNOWN : ownIf(otherCrosses);
  }

  private boolean isOncoming() {
    return Math.abs(angle()) > ONCOMING;
  }

  /** Positive if the other comes from the right. */
  private double angle() {
    return Angles.turn(own.heading(), other.heading());
  }

  private static Priority ownIf(boolean first) {
    return first ? Priority.OWN : Priority.OTHER;
  }
}

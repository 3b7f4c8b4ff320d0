package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.road.commonroad.Turn;
import java.util.Optional;

/**
 * How a way enters a junction.
 *
 * @param lanelet the one that leads up to it
 * @param heading the direction in which it arrives
 */
record Entrance(long lanelet, double heading, Turn turn, Optional<Signal> signal, Rank rank) {
  /** What the signs say. */
  enum Rank {
    STOP(-1),
    GIVE_WAY(-1),
    UNSIGNED(0),
    PRIORITY(1);

    final int level;

    Rank(int level) {
      this.level = level;
    }
  }

  Colour colourAt(double time) {
    return signal.isPresent() ? signal.get().colourAt(time) : Colour.OFF;
  }
}

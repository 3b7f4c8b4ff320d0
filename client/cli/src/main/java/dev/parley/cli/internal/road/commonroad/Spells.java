package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Cuts a record wherever it skips a time step. */
final class Spells {
  private Spells() {}

  /** The items are in order of their times, which are in seconds. */
  static <T> List<List<T>> of(List<T> items, Function<T, Interval> time, double timeStep) {
    List<List<T>> spells = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= items.size(); i++) {
      if (i == items.size()
          || time.apply(items.get(i)).start() - time.apply(items.get(i - 1)).end()
              > 1.5 * timeStep) {
        spells.add(items.subList(first, i));
        first = i;
      }
    }
    return spells;
  }
}

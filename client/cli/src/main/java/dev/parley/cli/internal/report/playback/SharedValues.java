package dev.parley.cli.internal.report.playback;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Values that many frames share. Each is written once, and named by its place in the list. */
final class SharedValues {
  private final Map<Object, Integer> places = new HashMap<>();
  private final List<Object> values = new ArrayList<>();

  /** {@code source} is all that the value depends on. */
  int place(Object source, Supplier<Object> value) {
    return places.computeIfAbsent(
        source,
        unused -> {
          values.add(value.get());
          return values.size() - 1;
        });
  }

  int place(Object value) {
    return place(value, () -> value);
  }

  List<Object> values() {
    return values;
  }
}

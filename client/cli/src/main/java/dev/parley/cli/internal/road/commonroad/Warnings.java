package dev.parley.cli.internal.road.commonroad;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Gathers what is not modelled: one line for each kind of thing, naming where it occurs. */
final class Warnings {
  private static final int MAX_NAMED = 5;

  private final Map<String, Set<String>> places = new LinkedHashMap<>();
  private final Set<String> grave = new HashSet<>();

  void add(String warning, String place) {
    places.computeIfAbsent(warning, key -> new LinkedHashSet<>()).add(place);
  }

  /** For what could change a verdict, so that no run may pass. */
  void addGrave(String warning, String place) {
    add(warning, place);
    grave.add(warning);
  }

  List<String> lines() {
    return lines(warning -> true);
  }

  List<String> graveLines() {
    return lines(grave::contains);
  }

  private List<String> lines(Predicate<String> wanted) {
    List<String> lines = new ArrayList<>();
    places.forEach(
        (warning, all) -> {
          String named = all.stream().limit(MAX_NAMED).collect(Collectors.joining(", "));
          String rest = all.size() > MAX_NAMED ? " and " + (all.size() - MAX_NAMED) + " more" : "";
          if (wanted.test(warning)) {
            lines.add(warning + " (" + named + rest + ")");
          }
        });
    return lines;
  }
}

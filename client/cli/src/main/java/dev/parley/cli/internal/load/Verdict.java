package dev.parley.cli.internal.load;

import dev.parley.cli.internal.sheet.Sheet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** One trial, or a search over several, as a sheet. {@code failures} is empty if it passed. */
public record Verdict(Sheet sheet, List<String> failures) {
  public static Verdict ofOne(String name, Trial trial, Load load, Thresholds thresholds)
      throws InterruptedException {
    Tally tally = trial.run(load);
    List<String> failures = thresholds.missedBy(tally);
    return new Verdict(LoadSheet.of(name, tally), failures);
  }

  /** The sheet describes the largest trial that passed, or else the smallest of all. */
  public static Verdict ofSearch(
      String name, Trial trial, Load first, int most, Thresholds thresholds)
      throws InterruptedException {
    NavigableMap<Integer, Tally> trials = new TreeMap<>();
    int capacity =
        Capacity.search(
            first.sessions(),
            most,
            sessions -> {
              Tally tally = trial.run(first.withSessions(sessions));
              trials.put(sessions, tally);
              return thresholds.missedBy(tally).isEmpty();
            });
    Tally shown = Objects.requireNonNull(trials.ceilingEntry(capacity)).getValue();
    Sheet sheet = LoadSheet.of(name, shown);
    LoadSheet.addSearch(sheet, capacity, trials.values(), thresholds);
    return new Verdict(sheet, thresholds.missedBy(shown));
  }
}

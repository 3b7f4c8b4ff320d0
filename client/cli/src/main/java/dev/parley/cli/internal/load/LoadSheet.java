package dev.parley.cli.internal.load;

import dev.parley.cli.internal.output.PlanSummary;
import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.simulation.Latencies;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes a trial up. */
final class LoadSheet {
  private static final List<String> PERCENTILE_NAMES = List.of("p50", "p90", "p99", "p999", "max");
  private static final double[] PERCENTILES = {50, 90, 99, 99.9, 100};

  private LoadSheet() {}

  static Sheet of(String name, Tally tally) {
    Load load = tally.load;
    Sheet sheet =
        new Sheet(
            "%s: %s at %s Hz for %s s, over %s"
                .formatted(
                    name,
                    Text.count(load.sessions(), "session"),
                    Text.significant(load.rate(), 6),
                    Text.significant(load.seconds(), 6),
                    Text.count(load.connectionsUsed(), "connection")));

    sheet.put("sessions", load.sessions());
    sheet.put("connections", load.connectionsUsed());
    sheet.put("rate", load.rate());
    sheet.put("seconds", load.seconds());
    sheet.put("budget_seconds", load.budget());
    sheet.put("seed", Long.toString(load.seed()));
    addCounts(sheet, tally);
    addPlans(sheet, tally);
    addTimes(sheet, tally);
    addCourse(sheet, tally);
    sheet.put("generator_bound", tally.isGeneratorBound());
    if (tally.isGeneratorBound()) {
      sheet.warn(
          "the generator is the bottleneck: it sent updates %s late (p99), and left %s unsent; run it on cores of its own"
              .formatted(Text.duration(tally.lag.secondsAt(99)), tally.unsent));
    }
    return sheet;
  }

  private static void addCounts(Sheet sheet, Tally tally) {
    double seconds = tally.load.ticks() / tally.load.rate();
    sheet.put("sent", tally.sent);
    sheet.put("unsent", tally.unsent);
    sheet.put("answered", tally.answered);
    sheet.put("superseded", tally.superseded);
    sheet.put("errors", tally.errors);
    sheet.put("error_kinds", tally.errorKinds);
    sheet.put("missed_deadlines", tally.missedDeadlines);
    sheet.put("sent_per_second", tally.sent / seconds);
    sheet.put("answered_per_second", tally.answered / seconds);
    sheet.fact(
        "Sent", "%s, %s a second".formatted(tally.sent, Text.significant(tally.sent / seconds, 4)));
    sheet.fact(
        "Answered",
        "%s (%s), %s a second"
            .formatted(
                tally.answered,
                Text.percent(tally.answeredShare()),
                Text.significant(tally.answered / seconds, 4)));
    sheet.fact("Superseded", String.valueOf(tally.superseded));
    sheet.fact("Errors", tally.errors == 0 ? "0" : list(tally.errorKinds, kind -> kind));
    sheet.fact(
        "Missed deadlines", tally.missedDeadlines + ", of " + Text.duration(tally.load.budget()));
  }

  private static void addPlans(Sheet sheet, Tally tally) {
    double steps = (double) tally.newtonSteps / Math.max(1, tally.answered);
    long fewest = Arrays.stream(tally.answeredBySession).min().orElseThrow();
    sheet.put("converged", tally.converged());
    sheet.put("statuses", tally.statuses);
    sheet.put("mean_newton_steps", steps);
    sheet.put("least_answered", fewest);
    sheet.put("longest_gap_seconds", tally.longestGapSeconds());
    sheet.fact(
        "Plans",
        tally.answered == 0
            ? "none"
            : list(tally.statuses, PlanSummary::describe)
                + "; "
                + Text.significant(steps, 3)
                + " Newton steps each");
    sheet.fact(
        "Worst served",
        "%s of %s answered; %s without a plan"
            .formatted(fewest, tally.load.ticks(), Text.duration(tally.longestGapSeconds())));
  }

  private static <K> String list(Map<K, Long> counts, Function<K, String> name) {
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + name.apply(count.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static void addTimes(Sheet sheet, Tally tally) {
    Map<String, Latencies> parts = new LinkedHashMap<>();
    parts.put("latency", tally.latency);
    parts.put("generator", tally.lag);
    parts.put("transport", tally.transport);
    parts.put("queue", tally.queue);
    parts.put("solve", tally.solve);
    sheet.table("", "p50", "p90", "p99", "p99.9", "max");
    Plot tail =
        Plot.xy("Percentiles (ms)", "")
            .axis("x", "one update in so many takes longer", true)
            .axis("y", "", true);
    parts.forEach(
        (part, times) -> {
          List<String> cells = new ArrayList<>(List.of(part));
          for (int i = 0; i < PERCENTILES.length; i++) {
            sheet.put(
                part + "_" + PERCENTILE_NAMES.get(i) + "_seconds", times.secondsAt(PERCENTILES[i]));
            cells.add(Text.duration(times.secondsAt(PERCENTILES[i])));
          }
          sheet.row(cells.toArray(String[]::new));
          tail.line(
              part,
              DoubleStream.iterate(2, n -> n <= Math.max(2, tally.sent), n -> 1.2 * n)
                  .mapToObj(n -> new double[] {n, 1e3 * times.secondsAt(100 - 100 / n)})
                  .toList());
        });
    sheet.plot(tail);
  }

  private static void addCourse(Sheet sheet, Tally tally) {
    sheet.plot(
        Plot.xy("Latency (ms)", "time (s)")
            .axis("y", "", true)
            .limit(1e3 * tally.load.budget())
            .line("p50", course(tally, slice -> 1e3 * slice.latency.secondsAt(50)))
            .line("p99", course(tally, slice -> 1e3 * slice.latency.secondsAt(99)))
            .line("max", course(tally, slice -> 1e3 * slice.latency.secondsAt(100))));
    sheet.plot(
        Plot.xy("Updates a second", "time (s)")
            .fromZero()
            .line("answered", course(tally, slice -> slice.answered / tally.sliceSeconds))
            .line("superseded", course(tally, slice -> slice.superseded / tally.sliceSeconds)));
    sheet.plot(
        Plot.xy("Plans for each session", "session")
            .fromZero()
            .dots(
                "",
                IntStream.range(0, tally.load.sessions())
                    .mapToObj(i -> new double[] {i + 1, (double) tally.answeredBySession[i]})
                    .toList()));
  }

  private static List<double[]> course(Tally tally, ToDoubleFunction<Tally.Slice> value) {
    return IntStream.range(0, tally.slices.length)
        .mapToObj(
            i ->
                new double[] {(i + 0.5) * tally.sliceSeconds, value.applyAsDouble(tally.slices[i])})
        .toList();
  }

  static void addSearch(
      Sheet sheet, int capacity, Collection<Tally> trials, Thresholds thresholds) {
    sheet.put("capacity", capacity);
    sheet.fact("Capacity", Text.count(capacity, "session"));
    sheet.table("sessions", "p99", "answered", "converged", "errors", "result");
    List<Object> rows = new ArrayList<>();
    for (Tally trial : trials) {
      boolean passed = thresholds.missedBy(trial).isEmpty();
      double p99 = trial.latency.secondsAt(99);
      sheet.row(
          String.valueOf(trial.load.sessions()),
          Text.duration(p99),
          Text.percent(trial.answeredShare()),
          Text.percent(trial.convergedShare()),
          String.valueOf(trial.errors),
          (passed ? "passed" : "failed") + (trial.isGeneratorBound() ? ", generator late" : ""));
      rows.add(
          Sheet.object(
              "sessions",
              trial.load.sessions(),
              "passed",
              passed,
              "latency_p99_seconds",
              p99,
              "sent",
              trial.sent,
              "answered",
              trial.answered,
              "errors",
              trial.errors,
              "generator_bound",
              trial.isGeneratorBound()));
    }
    sheet.put("trials", rows);
    sheet.plot(
        Plot.xy("p99 of each trial (ms)", "sessions")
            .axis("y", "", true)
            .limit(1e3 * thresholds.maxP99())
            .line(
                "",
                trials.stream()
                    .map(
                        trial ->
                            new double[] {trial.load.sessions(), 1e3 * trial.latency.secondsAt(99)})
                    .toList()));
  }
}

package dev.parley.cli.internal.load;

import dev.parley.cli.internal.report.PlanSummary;
import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.timing.Latencies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Writes a trial up. */
final class LoadSheet {
  private static final List<String> PERCENTILE_NAMES = List.of("p50", "p90", "p99", "p999", "max");
  private static final double[] PERCENTILES = {50, 90, 99, 99.9, 100};

  private LoadSheet() {}

  static Sheet of(String name, LoadStats stats) {
    Load load = stats.load;
    String sessions = Text.count(load.sessions(), "session");
    String pace =
        Text.significant(load.rate(), 6) + " Hz for " + Text.significant(load.seconds(), 6);
    String connections = Text.count(load.connectionsUsed(), "connection");
    Sheet sheet = new Sheet("%s: %s at %s s, over %s".formatted(name, sessions, pace, connections));

    sheet.put("sessions", load.sessions());
    sheet.put("connections", load.connectionsUsed());
    sheet.put("rate", load.rate());
    sheet.put("seconds", load.seconds());
    sheet.put("budget_seconds", load.budget());
    sheet.put("seed", Long.toString(load.seed()));
    addCounts(sheet, stats);
    addPlans(sheet, stats);
    addTimes(sheet, stats);
    addCourse(sheet, stats);
    sheet.put("generator_bound", stats.isGeneratorBound());
    if (stats.isGeneratorBound()) {
      sheet.warn(
          "the generator is the bottleneck: it sent updates %s late (p99), and left %s unsent; run it on cores of its own"
              .formatted(Text.duration(stats.lag.secondsAt(99)), stats.unsent));
    }
    return sheet;
  }

  private static void addCounts(Sheet sheet, LoadStats stats) {
    double seconds = stats.load.ticks() / stats.load.rate();
    sheet.put("sent", stats.sent);
    sheet.put("unsent", stats.unsent);
    sheet.put("answered", stats.answered);
    sheet.put("superseded", stats.superseded);
    sheet.put("errors", stats.errors);
    sheet.put("error_kinds", stats.errorKinds);
    sheet.put("missed_deadlines", stats.missedDeadlines);
    sheet.put("sent_per_second", stats.sent / seconds);
    sheet.put("answered_per_second", stats.answered / seconds);
    sheet.fact(
        "Sent", "%s, %s a second".formatted(stats.sent, Text.significant(stats.sent / seconds, 4)));
    String answered = stats.answered + " (" + Text.percent(stats.answeredShare()) + "), ";
    sheet.fact("Answered", answered + Text.significant(stats.answered / seconds, 4) + " a second");
    sheet.fact("Superseded", String.valueOf(stats.superseded));
    sheet.fact("Errors", stats.errors == 0 ? "0" : list(stats.errorKinds, kind -> kind));
    sheet.fact(
        "Missed deadlines", stats.missedDeadlines + ", of " + Text.duration(stats.load.budget()));
  }

  private static void addPlans(Sheet sheet, LoadStats stats) {
    double steps = (double) stats.newtonSteps / Math.max(1, stats.answered);
    long fewest = Arrays.stream(stats.answeredBySession).min().orElseThrow();
    sheet.put("converged", stats.converged());
    sheet.put("statuses", stats.statuses);
    sheet.put("mean_newton_steps", steps);
    sheet.put("least_answered", fewest);
    sheet.put("longest_gap_seconds", stats.longestGapSeconds());
    String plans = list(stats.statuses, PlanSummary::describe) + "; " + Text.significant(steps, 3);
    sheet.fact("Plans", stats.answered == 0 ? "none" : plans + " Newton steps each");
    sheet.fact(
        "Worst served",
        "%s of %s answered; %s without a plan"
            .formatted(fewest, stats.load.ticks(), Text.duration(stats.longestGapSeconds())));
  }

  private static <K> String list(Map<K, Long> counts, Function<K, String> name) {
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + name.apply(count.getKey()))
        .collect(Collectors.joining(", "));
  }

  private static void addTimes(Sheet sheet, LoadStats stats) {
    Map<String, Latencies> parts = new LinkedHashMap<>();
    parts.put("latency", stats.latency);
    parts.put("generator", stats.lag);
    parts.put("transport", stats.transport);
    parts.put("queue", stats.queue);
    parts.put("solve", stats.solve);
    sheet.table("", "p50", "p90", "p99", "p99.9", "max");
    Plot tail =
        Plot.xy("Percentiles (ms)", "")
            .axis("x", "one update in so many takes longer", true)
            .logY();
    parts.forEach(
        (part, times) -> {
          List<String> cells = new ArrayList<>(List.of(part));
          for (int i = 0; i < PERCENTILES.length; i++) {
            sheet.put(
                part + "_" + PERCENTILE_NAMES.get(i) + "_seconds", times.secondsAt(PERCENTILES[i]));
            cells.add(Text.duration(times.secondsAt(PERCENTILES[i])));
          }
          sheet.row(cells.toArray());
          tail.line(
              part,
              DoubleStream.iterate(2, n -> n <= Math.max(2, stats.sent), n -> 1.2 * n)
                  .mapToObj(n -> new double[] {n, 1e3 * times.secondsAt(100 - 100 / n)})
                  .toList());
        });
    sheet.plot(tail);
  }

  private static void addCourse(Sheet sheet, LoadStats stats) {
    sheet.plot(
        Plot.xy("Latency (ms)", "time (s)")
            .logY()
            .limit(1e3 * stats.load.budget())
            .line("p50", course(stats, slice -> 1e3 * slice.latency.secondsAt(50)))
            .line("p99", course(stats, slice -> 1e3 * slice.latency.secondsAt(99)))
            .line("max", course(stats, slice -> 1e3 * slice.latency.secondsAt(100))));
    sheet.plot(
        Plot.xy("Updates a second", "time (s)")
            .fromZero()
            .line("answered", course(stats, slice -> slice.answered / stats.sliceSeconds))
            .line("superseded", course(stats, slice -> slice.superseded / stats.sliceSeconds)));
    sheet
        .plot(Plot.xy("Plans for each session", "session").fromZero())
        .dots("", Plot.points(stats.load.sessions(), i -> i + 1, i -> stats.answeredBySession[i]));
  }

  private static List<double[]> course(LoadStats stats, ToDoubleFunction<LoadStats.Slice> value) {
    IntToDoubleFunction middle = i -> (i + 0.5) * stats.sliceSeconds;
    return Plot.points(stats.slices.length, middle, i -> value.applyAsDouble(stats.slices[i]));
  }

  static void addSearch(
      Sheet sheet, int capacity, Collection<LoadStats> trials, Thresholds thresholds) {
    sheet.put("capacity", capacity);
    sheet.fact("Capacity", Text.count(capacity, "session"));
    sheet.table("sessions", "p99", "answered", "converged", "errors", "result");
    List<Object> rows = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    for (LoadStats trial : trials) {
      boolean passed = thresholds.missedBy(trial).isEmpty();
      double p99 = trial.latency.secondsAt(99);
      points.add(new double[] {trial.load.sessions(), 1e3 * p99});
      sheet.row(
          trial.load.sessions(),
          Text.duration(p99),
          Text.percent(trial.answeredShare()),
          Text.percent(trial.convergedShare()),
          trial.errors,
          (passed ? "passed" : "failed") + (trial.isGeneratorBound() ? ", generator late" : ""));
      rows.add(
          new JsonObject()
              .put("sessions", trial.load.sessions())
              .put("passed", passed)
              .put("latency_p99_seconds", p99)
              .put("sent", trial.sent)
              .put("answered", trial.answered)
              .put("errors", trial.errors)
              .put("generator_bound", trial.isGeneratorBound()));
    }
    sheet.put("trials", rows);
    Plot plot = sheet.plot(Plot.xy("p99 of each trial (ms)", "sessions").logY());
    plot.limit(1e3 * thresholds.maxP99()).line("", points);
  }
}

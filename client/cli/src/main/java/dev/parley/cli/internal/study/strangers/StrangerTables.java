package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.study.strangers.WrongSpeedRun.Misses;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.timing.Latencies;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes the parts of the strangers study on its sheet, as tables and as JSON. */
public record StrangerTables(Sheet sheet) {
  private static final String ALL = "all";

  /** The replans of a crowd, of which so many were sent, with or without a plan filter. */
  public record CrowdTiming(int sent, boolean filtered, ReplanStats stats) {}

  /** By scene, each contender's runs on the same seeds. */
  public void scenes(Map<String, Map<Contender, RunTally>> results) {
    Map<String, Map<Contender, RunTally>> rows = new LinkedHashMap<>(results);
    Map<Contender, RunTally> totals = new EnumMap<>(Contender.class);
    for (Map<Contender, RunTally> scene : results.values()) {
      scene.forEach(
          (who, tally) -> totals.computeIfAbsent(who, unused -> new RunTally()).addAll(tally));
    }
    rows.put(ALL, totals);
    JsonObject json = new JsonObject();
    sheet.table(
        "scene",
        "planner",
        "runs",
        "collisions",
        "from behind",
        "off road",
        "arrived",
        "mean time",
        "ratio");
    rows.forEach((scene, tallies) -> json.put(scene, outcomes(scene, tallies)));
    sheet.put("scenes", json);
    Map<String, Integer> collisions = new LinkedHashMap<>();
    totals.forEach((who, tally) -> collisions.put(who.label, tally.collisions()));
    sheet.plot(Plot.bars("Runs with a collision", collisions));
    effortTable("scene", "planner");
    rows.forEach(
        (scene, tallies) ->
            tallies.forEach((who, tally) -> effortRow(tally.stats, scene, who.label)));
    sheet.note(
        "The ratio is of the time to arrive to predict-then-plan's, over the runs in which both arrive.");
  }

  private JsonObject outcomes(String scene, Map<Contender, RunTally> tallies) {
    RunTally baseline = Objects.requireNonNull(tallies.get(Contender.PREDICT_THEN_PLAN));
    JsonObject json = new JsonObject();
    tallies.forEach(
        (who, tally) -> {
          double ratio = tally.timeRatio(baseline);
          sheet.row(
              scene,
              who.label,
              tally.runs(),
              tally.collisions(),
              tally.fromBehind(),
              tally.offRoad(),
              tally.arrived(),
              figure(tally.meanSeconds(), " s"),
              figure(ratio, ""));
          json.put(who.key(), json(scene, tally).put("time_ratio", ratio));
        });
    return json;
  }

  public void fleets(Map<String, RunTally> results) {
    Map<String, RunTally> rows = new LinkedHashMap<>(results);
    RunTally total = new RunTally();
    results.values().forEach(total::addAll);
    rows.put(ALL, total);
    JsonObject json = new JsonObject();
    sheet.table("fleet", "runs", "collisions", "off road", "deadlocks", "mean time");
    rows.forEach(
        (scene, tally) -> {
          sheet.row(
              scene,
              tally.runs(),
              tally.collisions(),
              tally.offRoad(),
              tally.stalled(),
              figure(tally.meanSeconds(), " s"));
          json.put(scene, json(scene, tally));
        });
    sheet.put("fleets", json);
    effortTable("fleet");
    rows.forEach((scene, tally) -> effortRow(tally.stats, scene));
  }

  /** A seed names a run only within its scene. */
  private static JsonObject json(String scene, RunTally tally) {
    return scene.equals(ALL) ? tally.json() : tally.json().putAll(tally.failingSeeds());
  }

  public void wrongSpeed(List<Misses> misses) {
    double parley = misses.stream().mapToDouble(Misses::parley).average().orElseThrow();
    double constant = misses.stream().mapToDouble(Misses::constantVelocity).average().orElseThrow();
    sheet.table("wanted speed wrong by 5 to 8 m/s", "runs", "Parley", "constant velocity", "ratio");
    sheet.row(
        "mean error 3 s ahead, after 3 s",
        misses.size(),
        figure(parley, " m"),
        figure(constant, " m"),
        figure(parley / constant, ""));
    sheet.put(
        "wrong_speed",
        new JsonObject()
            .put("runs", misses.size())
            .put("mean_error", parley)
            .put("constant_velocity_mean_error", constant)
            .put("ratio", parley / constant));
  }

  public void eightStrangers(ReplanStats stats) {
    effortTable("eight strangers");
    effortRow(stats, Text.count(stats.replans(), "replan"));
    sheet.put("eight_strangers", RunTally.effort(stats));
  }

  public void crowd(List<CrowdTiming> timings) {
    List<JsonObject> json = new ArrayList<>();
    sheet.table("sightings", "plans hold", "solve p50", "p99", "round trip p50", "p99");
    for (CrowdTiming one : timings) {
      ReplanStats stats = one.stats();
      sheet.row(
          one.sent(),
          one.filtered() ? "the ego" : "everyone",
          at(stats.solve(), 50),
          at(stats.solve(), 99),
          at(stats.roundTrip(), 50),
          at(stats.roundTrip(), 99));
      json.add(
          new JsonObject()
              .put("sightings", one.sent())
              .put("filtered", one.filtered())
              .putAll(RunTally.effort(stats)));
    }
    sheet.put("crowd", json);
  }

  private void effortTable(String... names) {
    Stream<String> figures =
        Stream.of(
            "converged", "steps p50", "p99", "solve p50", "p99", "escape binding", "infeasible");
    sheet.table(Stream.concat(Stream.of(names), figures).toArray(String[]::new));
  }

  private void effortRow(ReplanStats stats, String... names) {
    Stream<Object> figures =
        Stream.of(
            share(stats.converged(), stats.replans()),
            stats.newtonStepsAt(50),
            stats.newtonStepsAt(99),
            at(stats.solve(), 50),
            at(stats.solve(), 99),
            share(stats.bindingEscapes(), stats.escapes()),
            share(stats.infeasibleEscapes(), stats.escapes()));
    sheet.row(Stream.concat(Stream.of(names), figures).toArray());
  }

  private static String share(long part, long whole) {
    return whole == 0 ? "" : Text.percent((double) part / whole);
  }

  private static String at(Latencies latencies, double percentile) {
    return Text.duration(latencies.secondsAt(percentile));
  }

  private static String figure(double value, String unit) {
    return Double.isNaN(value) ? "" : Text.significant(value, 3) + unit;
  }
}

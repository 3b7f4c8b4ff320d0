package dev.parley.cli.internal.study.roads;

import dev.parley.cli.internal.judge.Verdict;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What the solves of some road games cost, and the seeds of those that went wrong. */
public final class RoadTally {
  /** How a game can go wrong. Only a converged plan is judged for the last two. */
  public enum Fault {
    RELAXED,
    FAILED,
    COLLIDED,
    OFF_ROAD;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The percentiles that are reported. */
  public enum Rank {
    MEDIAN(50),
    P90(90),
    P99(99),
    MAX(100);

    private final int percent;

    Rank(int percent) {
      this.percent = percent;
    }

    /** The least of the values that this share of them does not exceed. */
    public double of(double[] values) {
      return Arrays.stream(values).sorted().toArray()[(values.length * percent - 1) / 100];
    }
  }

  private final List<SolveStats> solves = new ArrayList<>();
  private final Map<Fault, List<Long>> faulty = new EnumMap<>(Fault.class);

  public void addConverged(long seed, SolveStats stats, Verdict verdict) {
    solves.add(stats);
    if (verdict.count(Incident.COLLISION) > 0) {
      blame(Fault.COLLIDED, seed);
    }
    if (verdict.count(Incident.OFF_ROAD) > 0) {
      blame(Fault.OFF_ROAD, seed);
    }
  }

  public void addUnconverged(long seed, SolveStats stats, SolveStatus status) {
    solves.add(stats);
    blame(status == SolveStatus.SOLVE_STATUS_RELAXED ? Fault.RELAXED : Fault.FAILED, seed);
  }

  private void blame(Fault fault, long seed) {
    faulty.computeIfAbsent(fault, any -> new ArrayList<>()).add(seed);
  }

  public int games() {
    return solves.size();
  }

  public int converged() {
    return games() - seeds(Fault.RELAXED).size() - seeds(Fault.FAILED).size();
  }

  public List<Long> seeds(Fault fault) {
    return faulty.getOrDefault(fault, List.of());
  }

  public double[] values(ToDoubleFunction<SolveStats> figure) {
    return solves.stream().mapToDouble(figure).toArray();
  }

  /** Seeds are strings, since a JSON number may not hold 64 bits. */
  public JsonObject json() {
    JsonObject json = new JsonObject().put("games", games()).put("converged", converged());
    for (Fault fault : Fault.values()) {
      json.put(fault.key(), seeds(fault).size());
      json.put(fault.key() + "_seeds", seeds(fault).stream().map(String::valueOf).toList());
    }
    return json.put("newton_steps", ranks(SolveStats::getNewtonSteps))
        .put("solve_seconds", ranks(SolveStats::getSolveSeconds));
  }

  private JsonObject ranks(ToDoubleFunction<SolveStats> figure) {
    JsonObject json = new JsonObject();
    for (Rank rank : Rank.values()) {
      json.put(rank.name().toLowerCase(Locale.ROOT), rank.of(values(figure)));
    }
    return json;
  }
}

package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.text.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/** The runs of one planner in one scene. */
public final class RunTally {
  public final ReplanStats stats = new ReplanStats();

  /** Without their statistics, which are large. */
  private record Ending(
      long seed, boolean collided, boolean fromBehind, boolean offRoad, OptionalDouble arrival) {
    boolean stalled() {
      return !collided && arrival.isEmpty();
    }
  }

  private final List<Ending> runs = new ArrayList<>();

  public void add(RunResult run) {
    stats.add(run.stats());
    runs.add(
        new Ending(run.seed(), run.collided(), run.fromBehind(), run.offRoad(), run.arrival()));
  }

  public void addAll(RunTally more) {
    stats.add(more.stats);
    runs.addAll(more.runs);
  }

  public int runs() {
    return runs.size();
  }

  public int collisions() {
    return seeds(Ending::collided).size();
  }

  public int fromBehind() {
    return seeds(Ending::fromBehind).size();
  }

  public int offRoad() {
    return seeds(Ending::offRoad).size();
  }

  public int stalled() {
    return seeds(Ending::stalled).size();
  }

  public int arrived() {
    return runs() - collisions() - stalled();
  }

  /** Over the runs that arrived; NaN if none did. */
  public double meanSeconds() {
    return runs.stream().flatMapToDouble(run -> run.arrival.stream()).average().orElse(Double.NaN);
  }

  /** Of the times to arrive, over the runs in which both did; NaN if there are none. */
  public double timeRatio(RunTally baseline) {
    double own = 0;
    double other = 0;
    for (int i = 0; i < Math.min(runs(), baseline.runs()); i++) {
      if (runs.get(i).arrival.isPresent() && baseline.runs.get(i).arrival.isPresent()) {
        own += runs.get(i).arrival.getAsDouble();
        other += baseline.runs.get(i).arrival.getAsDouble();
      }
    }
    return own / other;
  }

  public JsonObject json() {
    return new JsonObject()
        .put("runs", runs())
        .put("collisions", collisions())
        .put("collisions_from_behind", fromBehind())
        .put("off_road", offRoad())
        .put("arrived", arrived())
        .put("stalled", stalled())
        .put("mean_seconds_to_arrive", meanSeconds())
        .putAll(effort(stats));
  }

  /** The seed of the first run that did not arrive, or that left the road. */
  public Optional<Long> firstFailure() {
    return runs.stream()
        .filter(run -> run.arrival.isEmpty() || run.offRoad)
        .map(Ending::seed)
        .findFirst();
  }

  public JsonObject failingSeeds() {
    return new JsonObject()
        .put("collision_seeds", seeds(Ending::collided))
        .put("off_road_seeds", seeds(Ending::offRoad))
        .put("stalled_seeds", seeds(Ending::stalled));
  }

  public static JsonObject effort(ReplanStats stats) {
    return new JsonObject()
        .put("replans", stats.replans())
        .put("converged", stats.converged())
        .put("newton_steps_p50", stats.newtonStepsAt(50))
        .put("newton_steps_p99", stats.newtonStepsAt(99))
        .put("solve_p50_seconds", stats.solve().secondsAt(50))
        .put("solve_p99_seconds", stats.solve().secondsAt(99))
        .put("latency_p50_seconds", stats.roundTrip().secondsAt(50))
        .put("latency_p99_seconds", stats.roundTrip().secondsAt(99))
        .put("escape_binding", stats.bindingEscapes())
        .put("escape_infeasible", stats.infeasibleEscapes());
  }

  /** As strings, like every 64-bit integer in the JSON. */
  private List<String> seeds(Predicate<Ending> which) {
    return runs.stream().filter(which).map(run -> Long.toString(run.seed)).toList();
  }
}

package dev.parley.cli.internal.report;

import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.timing.Latencies;
import java.util.List;
import java.util.Locale;

/** A simulation as JSON. Programs rely on these keys: add to them, and rename none. */
public final class RunJson {
  private RunJson() {}

  public static JsonObject ofGame(Simulation simulation, Outcome outcome) {
    return new JsonObject()
        .put("passed", outcome.failures().isEmpty())
        .putAll(options(simulation, outcome))
        .putAll(replans(outcome.stats()))
        .putAll(outcome.verdict().json())
        .put("final_states", finalStates(outcome));
  }

  public static JsonObject ofScenario(ScenarioSetup setup, Simulation simulation, Outcome outcome) {
    return new JsonObject()
        .put("passed", outcome.failures().isEmpty())
        .put("scenario", setup.scenario.name())
        .put("problem", Long.toString(setup.problem.id()))
        .put("traffic", setup.traffic.name().toLowerCase(Locale.ROOT))
        .putAll(options(simulation, outcome))
        .putAll(outcome.verdict().json())
        .putAll(replans(outcome.stats()))
        .put("final_states", finalStates(outcome))
        .put("warnings", setup.warnings);
  }

  private static JsonObject options(Simulation simulation, Outcome outcome) {
    return new JsonObject()
        .put("seconds", outcome.seconds())
        .put("rate", simulation.rate())
        .put("noise", simulation.noise())
        // The proto3 mapping quotes 64-bit integers, which a reader's doubles could round.
        .put("seed", Long.toString(simulation.seed()));
  }

  private static JsonObject replans(ReplanStats stats) {
    return new JsonObject()
        .put("replans", stats.replans())
        .put("converged", stats.converged())
        .put("statuses", stats.statuses())
        .putAll(escapes(stats))
        .put("warm_started", stats.warmReplans())
        .put("mean_newton_steps", stats.meanNewtonSteps())
        .put("first_newton_steps", stats.firstNewtonSteps())
        .put("warm_mean_newton_steps", stats.warmMeanNewtonSteps())
        .put("warm_max_newton_steps", stats.warmMaxNewtonSteps())
        .putAll(latencies("latency", stats.roundTrip()))
        .putAll(latencies("solve", stats.solve()));
  }

  private static JsonObject escapes(ReplanStats stats) {
    JsonObject json = new JsonObject();
    return stats.escapes() == 0
        ? json
        : json.put("escape_binding", stats.bindingEscapes())
            .put("escape_infeasible", stats.infeasibleEscapes());
  }

  private static JsonObject latencies(String prefix, Latencies latencies) {
    return new JsonObject()
        .put(prefix + "_p50_seconds", latencies.secondsAt(50))
        .put(prefix + "_p90_seconds", latencies.secondsAt(90))
        .put(prefix + "_p99_seconds", latencies.secondsAt(99))
        .put(prefix + "_max_seconds", latencies.secondsAt(100));
  }

  private static List<JsonObject> finalStates(Outcome outcome) {
    return outcome.finalStates().entrySet().stream()
        .map(player -> new JsonObject().put("id", player.getKey()).put("state", player.getValue()))
        .toList();
  }
}

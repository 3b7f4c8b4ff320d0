package dev.parley.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.parley.cli.internal.simulation.Approach;
import dev.parley.cli.internal.simulation.Contacts;
import dev.parley.cli.internal.simulation.Judge;
import dev.parley.cli.internal.simulation.Latencies;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;

/** A simulation as one line of JSON. Programs rely on these keys: add to them, and rename none. */
public final class OutcomeJson {
  static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private OutcomeJson() {}

  public static void print(PrintWriter out, Simulation simulation, Outcome outcome)
      throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeBooleanField("passed", outcome.failures().isEmpty());
      setting(json, simulation.seconds(), simulation);
      replans(json, outcome.stats());
      safety(json, outcome.judge());

      finalStates(json, outcome.finalStates());
      json.writeEndObject();
    }
    out.println();
  }

  static void setting(JsonGenerator json, double seconds, Simulation simulation)
      throws IOException {
    json.writeNumberField("seconds", seconds);
    json.writeNumberField("rate", simulation.rate());
    json.writeNumberField("noise", simulation.noise());
    // The proto3 mapping quotes 64-bit integers, which a reader's doubles could round.
    json.writeStringField("seed", Long.toString(simulation.seed()));
  }

  static void replans(JsonGenerator json, ReplanStats stats) throws IOException {
    json.writeNumberField("replans", stats.replans());
    json.writeNumberField("converged", stats.converged());
    json.writeObjectFieldStart("statuses");
    for (Map.Entry<SolveStatus, Integer> status : stats.statuses().entrySet()) {
      json.writeNumberField(status.getKey().name(), status.getValue());
    }
    json.writeEndObject();
    json.writeNumberField("warm_started", stats.warmReplans());
    json.writeNumberField("mean_newton_steps", stats.meanNewtonSteps());
    json.writeNumberField("first_newton_steps", stats.firstNewtonSteps());
    json.writeNumberField("warm_mean_newton_steps", stats.warmMeanNewtonSteps());
    json.writeNumberField("warm_max_newton_steps", stats.warmMaxNewtonSteps());
    latencies(json, "latency", stats.roundTrip());
    latencies(json, "solve", stats.solve());
  }

  private static void safety(JsonGenerator json, Judge judge) throws IOException {
    json.writeNumberField("collisions", judge.collisions());
    json.writeNumberField("off_road", judge.road().episodes());
    json.writeNumberField(
        "max_overlap", judge.players().closest().map(Approach::overlap).orElse(0.0));
    closest(json, "closest_approach", judge.players());
    closest(json, "closest_boundary", judge.road());
    closest(json, "closest_obstacle", judge.obstacles());
  }

  private static void closest(JsonGenerator json, String key, Contacts contacts)
      throws IOException {
    if (contacts.closest().isEmpty()) {
      json.writeNullField(key);
      return;
    }
    Approach closest = contacts.closest().get();
    json.writeObjectFieldStart(key);
    json.writeStringField("player", closest.player());
    json.writeStringField("other", closest.other());
    json.writeNumberField("time", closest.time());
    json.writeNumberField("distance", closest.distance());
    json.writeNumberField("clearance", closest.clearance());
    json.writeNumberField("overlap", closest.overlap());
    json.writeNumberField("slack", contacts.slack(closest));
    json.writeEndObject();
  }

  private static void latencies(JsonGenerator json, String prefix, Latencies latencies)
      throws IOException {
    json.writeNumberField(prefix + "_p50_seconds", latencies.secondsAt(50));
    json.writeNumberField(prefix + "_p90_seconds", latencies.secondsAt(90));
    json.writeNumberField(prefix + "_p99_seconds", latencies.secondsAt(99));
    json.writeNumberField(prefix + "_max_seconds", latencies.secondsAt(100));
  }

  static void finalStates(JsonGenerator json, Map<String, double[]> states) throws IOException {
    json.writeArrayFieldStart("final_states");
    for (Map.Entry<String, double[]> player : states.entrySet()) {
      json.writeStartObject();
      json.writeStringField("id", player.getKey());
      json.writeFieldName("state");
      json.writeArray(player.getValue(), 0, player.getValue().length);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}

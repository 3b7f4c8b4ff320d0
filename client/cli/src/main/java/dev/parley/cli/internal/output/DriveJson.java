package dev.parley.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.parley.cli.internal.driving.Car;
import dev.parley.cli.internal.driving.Drive;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.traffic.TrafficMode;
import dev.parley.cli.internal.traffic.Verdict;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A scenario's drive as one line of JSON. Programs rely on these keys: add to them, and rename
 * none.
 */
public final class DriveJson {
  private DriveJson() {}

  static String name(TrafficMode traffic) {
    return traffic.name().toLowerCase(Locale.ROOT);
  }

  public static void print(
      PrintWriter out, Drive drive, TrafficMode traffic, Simulation simulation, Drive.Result result)
      throws IOException {
    Verdict verdict = result.verdict();
    try (JsonGenerator json = OutcomeJson.JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeBooleanField("passed", result.failures().isEmpty());
      json.writeStringField("scenario", drive.scenario().name());
      json.writeStringField("problem", Long.toString(drive.problem().id()));
      json.writeStringField("traffic", name(traffic));
      OutcomeJson.setting(json, result.seconds(), simulation);
      json.writeBooleanField("goal_reached", verdict.arrival().isPresent());
      numberOrNull(json, "goal_time", verdict.arrival().map(Verdict.Arrival::time));
      json.writeNumberField("collisions", verdict.collisions().size());
      json.writeNumberField(
          "collisions_from_behind",
          verdict.collisions().stream().filter(Verdict.Collision::fromBehind).count());
      json.writeNumberField("off_road", verdict.offRoad().size());
      numberOrNull(json, "least_clearance", verdict.closest().map(Verdict.Clearance::distance));
      OutcomeJson.replans(json, result.stats());
      Pose pose = result.ego().pose();
      OutcomeJson.finalStates(
          json,
          Map.of(
              Car.ID,
              new double[] {
                pose.position().x(), pose.position().y(), pose.heading(), result.ego().speed()
              }));
      json.writeArrayFieldStart("warnings");
      for (String warning : drive.warnings()) {
        json.writeString(warning);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.println();
  }

  private static void numberOrNull(JsonGenerator json, String key, Optional<Double> number)
      throws IOException {
    if (number.isPresent()) {
      json.writeNumberField(key, number.get());
    } else {
      json.writeNullField(key);
    }
  }
}

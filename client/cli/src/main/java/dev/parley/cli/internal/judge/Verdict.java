package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector2D;

/** What the checks have found. Programs rely on its JSON keys: add to them, and rename none. */
public final class Verdict {
  /** What is counted in episodes, of which any fails the run. */
  public enum Incident {
    COLLISION("collision", "collisions"),
    OFF_ROAD("off-road episode", "off_road"),
    BROKEN_CONSTRAINT("constraint violation", "constraint_violations"),
    RED_LIGHT("red-light violation", "red_lights"),
    STOP_SIGN("stop-sign violation", "stop_signs"),
    SPEEDING("speeding episode", "speeding"),
    RIGHT_OF_WAY("right-of-way violation", "right_of_way"),
    VEHICLE_LIMIT("vehicle-limit violation", "vehicle_limits");

    private final String noun;
    private final String key;

    Incident(String noun, String key) {
      this.noun = noun;
      this.key = key;
    }

    /** Whether it is a scenario's rule, each breach of which is listed. */
    private boolean isRule() {
      return compareTo(RED_LIGHT) >= 0;
    }
  }

  private record Breach(Incident rule, String what, State state) {}

  /** For the JSON: what decides the run, and then how near it came to failing. */
  final JsonObject results = new JsonObject();

  final JsonObject margins = new JsonObject();
  final List<JsonObject> constraints = new ArrayList<>();

  /** For the summary: the lines before the count of incidents, and one for each incident. */
  final List<Fact> facts = new ArrayList<>();

  final List<String> details = new ArrayList<>();

  /** What fails the run besides its incidents. */
  final List<String> shortcomings = new ArrayList<>();

  private final Map<Incident, Integer> counts = new EnumMap<>(Incident.class);

  private final List<Breach> breaches = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** Counts a breach of a rule, by an ego in a state. */
  void breach(Incident rule, String what, State state) {
    add(rule, 1);
    breaches.add(new Breach(rule, what, state));
  }

  /** Notes what would be a breach, had the ego been given the room to brake. */
  void excuse(String what, State state) {
    notes.add(placed(what, state) + "; excused, since " + Grace.REASON);
  }

  private static String placed(String what, State state) {
    Vector2D at = state.pose().position();
    return "%s, at %s and (%s, %s)"
        .formatted(what, Text.seconds(state.time()), Text.fixed(at.getX()), Text.fixed(at.getY()));
  }

  private Stream<Breach> breachesInOrder() {
    return breaches.stream().sorted(Comparator.comparingDouble(breach -> breach.state.time()));
  }

  void add(Incident incident, int episodes) {
    results.put(incident.key, counts.merge(incident, episodes, Integer::sum));
  }

  public int count(Incident incident) {
    return counts.getOrDefault(incident, 0);
  }

  /** In words. Empty if every check passed. */
  public List<String> failures() {
    Stream<String> incidents =
        counts.keySet().stream().filter(kind -> count(kind) > 0).map(this::inWords);
    return Stream.concat(shortcomings.stream(), incidents).toList();
  }

  public List<Fact> summary() {
    List<Fact> lines = new ArrayList<>(facts);
    Stream<Incident> shown =
        counts.keySet().stream().filter(kind -> !kind.isRule() || count(kind) > 0);
    lines.add(new Fact("Incidents", String.join(", ", shown.map(this::inWords).toList())));
    details.forEach(detail -> lines.add(new Fact("", detail)));
    breachesInOrder().forEach(breach -> lines.add(new Fact("", placed(breach.what, breach.state))));
    if (hasRules() && breaches.isEmpty()) {
      lines.add(new Fact("Rules", "no breach of lights, stop signs, right of way or limits"));
    }
    notes.forEach(note -> lines.add(new Fact("Note", note)));
    return lines;
  }

  public JsonObject json() {
    JsonObject json = new JsonObject().putAll(results).putAll(margins);
    if (hasRules()) {
      json.put("breaches", breachesInOrder().map(Verdict::json).toList()).put("notes", notes);
    }
    return constraints.isEmpty() ? json : json.put("constraints", constraints);
  }

  private static JsonObject json(Breach breach) {
    return new JsonObject()
        .put("rule", breach.rule.key)
        .put("time", breach.state.time())
        .put("x", breach.state.pose().position().getX())
        .put("y", breach.state.pose().position().getY())
        .put("what", breach.what);
  }

  private boolean hasRules() {
    return counts.keySet().stream().anyMatch(Incident::isRule);
  }

  private String inWords(Incident incident) {
    return Text.count(count(incident), incident.noun);
  }
}

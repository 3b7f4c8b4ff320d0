package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the checks have found. Programs rely on its JSON keys: add to them, and rename none. */
public final class Verdict {
  /** What is counted in episodes, of which any fails the run. */
  public enum Incident {
    COLLISION("collision", "collisions"),
    OFF_ROAD("off-road episode", "off_road"),
    BROKEN_CONSTRAINT("constraint violation", "constraint_violations");

    private final String noun;
    private final String key;

    Incident(String noun, String key) {
      this.noun = noun;
      this.key = key;
    }
  }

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
    lines.add(
        new Fact(
            "Incidents", String.join(", ", counts.keySet().stream().map(this::inWords).toList())));
    details.forEach(detail -> lines.add(new Fact("", detail)));
    return lines;
  }

  public JsonObject json() {
    JsonObject json = new JsonObject().putAll(results).putAll(margins);
    return constraints.isEmpty() ? json : json.put("constraints", constraints);
  }

  private String inWords(Incident incident) {
    return Text.count(count(incident), incident.noun);
  }
}

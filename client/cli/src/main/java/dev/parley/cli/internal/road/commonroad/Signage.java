package dev.parley.cli.internal.road.commonroad;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.math.Vector2D;

/**
 * What regulates the traffic of a scenario.
 *
 * @param postings by lanelet
 * @param incomings those of every intersection
 */
public record Signage(Map<Long, Posting> postings, List<Incoming> incomings) {
  public static final Signage NONE = new Signage(Map.of(), List.of());

  private static final Posting BARE = new Posting(Optional.empty(), List.of(), List.of());

  /** Its ends, as one sees them who drives up to it. */
  public record StopLine(Vector2D left, Vector2D right) {}

  /** What a lanelet and its stop line refer to. */
  public record Posting(Optional<StopLine> line, List<TrafficLight> lights, List<Sign> signs) {}

  /** The lanelets by which one road enters an intersection, and the turn of each successor. */
  public record Incoming(Set<Long> lanelets, Map<Long, Turn> turns) {}

  public Posting at(long lanelet) {
    return postings.getOrDefault(lanelet, BARE);
  }
}

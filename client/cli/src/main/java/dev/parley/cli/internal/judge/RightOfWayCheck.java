package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.Trace;
import dev.parley.cli.internal.road.commonroad.VehicleTwo;
import dev.parley.cli.internal.road.rules.LaneHistory;
import dev.parley.cli.internal.road.rules.Priority;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.world.Scene;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.locationtech.jts.math.Vector2D;

/**
 * Keeps the ego out of the path of one who goes first at a junction. It fails to give way if the
 * other, who reacts to its entry and then brakes firmly, would still all but reach it, or hits it.
 */
final class RightOfWayCheck implements Check {
  private static final double LOOK_SECONDS = 0.1;
  private static final double RANGE = 150;
  private static final double REACTION_SECONDS = 0.5;
  private static final double LEAST_GAP = 1;

  /** One who is slower is waiting, and need not brake. */
  private static final double MOVING_SPEED = 1;

  /** A path is this much wider than its vehicle, on each side. */
  private static final double SIDE_MARGIN = 0.25;

  /** The ego is watched for this long after it has entered a path. */
  private static final double WATCH_SECONDS = 8;

  /** Between the points that stand for the ego's outline. */
  private static final double OUTLINE_SPACING = 0.5;

  /** The ego and another at one time. */
  private record Glimpse(double time, Vehicle ego, Vehicle other) {}

  /** The ego, in the state, has taken the right of way of the other. */
  record Offence(Vehicle other, State state) {}

  private final EgoLog log;
  private final TrafficRules rules;
  private final CollisionCheck collisions;
  private final Map<String, List<State>> recordings = new HashMap<>();
  private final Map<String, List<Glimpse>> glimpses = new LinkedHashMap<>();
  private double lookedAt = Double.NEGATIVE_INFINITY;

  /** The others never leave their recorded paths, which so tell where each was going. */
  RightOfWayCheck(
      EgoLog log, TrafficRules rules, CollisionCheck collisions, List<ScenarioObstacle> obstacles) {
    this.log = log;
    this.rules = rules;
    this.collisions = collisions;
    for (ScenarioObstacle obstacle : obstacles) {
      for (Trace trace : obstacle.traces()) {
        if (!obstacle.isStatic() && !trace.isOccupancy() && !obstacle.type().equals("pedestrian")) {
          recordings.computeIfAbsent(trace.name(), id -> new ArrayList<>()).addAll(trace.states());
        }
      }
    }
  }

  @Override
  public void observe(Scene before, Scene now) {
    if (now.time() - lookedAt < LOOK_SECONDS - State.TIME_ROUNDING) {
      return;
    }
    lookedAt = now.time();
    for (Vehicle other : now.others()) {
      if (recordings.containsKey(other.id()) && now.ego().leastDistanceTo(other) < RANGE) {
        glimpses
            .computeIfAbsent(other.id(), id -> new ArrayList<>())
            .add(new Glimpse(now.time(), now.ego(), other));
      }
    }
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(Incident.RIGHT_OF_WAY, 0);
    for (Offence offence : offences()) {
      String what = "failed to give way to " + offence.other.type() + " " + offence.other.id();
      verdict.breach(Incident.RIGHT_OF_WAY, what, offence.state);
    }
  }

  List<Offence> offences() {
    List<Offence> offences = new ArrayList<>();
    glimpses.forEach(
        (id, seen) -> {
          List<State> recording = Objects.requireNonNull(recordings.get(id));
          List<Long> way = new LaneHistory(rules.network(), recording).lanelets();
          if (rules.entrance(log.history().lanelets(), way).isPresent()) {
            offence(seen, path(recording), way).ifPresent(offences::add);
          }
        });
    return offences;
  }

  /** It goes straight on where the recording ends. */
  private static ReferenceLine path(List<State> recording) {
    List<Vector2D> points = new ArrayList<>();
    recording.forEach(state -> points.add(state.pose().position()));
    points.add(recording.get(recording.size() - 1).pose().toWorld(VehicleTwo.LENGTH, 0));
    return new ReferenceLine(points).simplified(SIDE_MARGIN / 5);
  }

  private Optional<Offence> offence(List<Glimpse> seen, ReferenceLine path, List<Long> way) {
    List<OptionalDouble> blocked = seen.stream().map(one -> blockedAt(one, path)).toList();
    for (int i = 1; i < seen.size(); i++) {
      Glimpse entry = seen.get(i);
      boolean enters = blocked.get(i).isPresent() && blocked.get(i - 1).isEmpty();
      if (enters
          && mustYield(entry.time, way)
          && (isHit(entry)
              || cutsOff(seen.subList(i, seen.size()), blocked.subList(i, seen.size()), path))) {
        return Optional.of(new Offence(entry.other, log.stateAt(entry.time)));
      }
    }
    return Optional.empty();
  }

  /** The least arc length at which the ego stands in the other's path, if it does. */
  private static OptionalDouble blockedAt(Glimpse glimpse, ReferenceLine path) {
    Vehicle ego = glimpse.ego;
    double halfWidth = glimpse.other.width() / 2 + SIDE_MARGIN;
    if (Math.abs(path.project(ego.pose().position()).offset()) > halfWidth + ego.reach()) {
      return OptionalDouble.empty();
    }
    List<Vector2D> corners = new ArrayList<>(ego.pose().corners(ego.length(), ego.width()));
    corners.add(corners.get(0));
    ReferenceLine outline = new ReferenceLine(corners);
    return Arrays.stream(ReferenceLine.stations(0, outline.length(), OUTLINE_SPACING))
        .mapToObj(s -> path.project(outline.pointAt(s)))
        .filter(point -> Math.abs(point.offset()) <= halfWidth)
        .mapToDouble(ReferenceLine.FrenetPoint::s)
        .min();
  }

  /**
   * An ego that came into the junction with the right of way may clear it, if the lights change.
   */
  private boolean mustYield(double time, List<Long> other) {
    LaneHistory history = log.history();
    List<Long> whole = history.lanelets();
    int now = history.indexAt(time);
    List<Long> own = whole.subList(Math.max(0, now - 1), Math.min(whole.size(), now + 3));
    int entrance = rules.entrance(own, other).map(whole.subList(0, now)::lastIndexOf).orElse(-1);
    double entered = entrance < 0 ? time : history.visits().get(entrance + 1).time();
    return rules.priority(own, other, time) == Priority.OTHER
        && rules.priority(own, other, entered) == Priority.OTHER;
  }

  private boolean isHit(Glimpse entry) {
    Interval watch = new Interval(entry.time - LOOK_SECONDS, entry.time + WATCH_SECONDS);
    return collisions.collisions().stream()
        .anyMatch(hit -> hit.other().id().equals(entry.other.id()) && watch.contains(hit.time()));
  }

  /** The lists begin at the ego's entry. */
  private static boolean cutsOff(
      List<Glimpse> seen, List<OptionalDouble> blocked, ReferenceLine path) {
    Glimpse entry = seen.get(0);
    double speed = entry.other.speed();
    double centre = path.project(entry.other.pose().position()).s();
    if (speed < MOVING_SPEED || blocked.get(0).orElseThrow() < centre) {
      return false;
    }
    for (int i = 0; i < seen.size() && blocked.get(i).isPresent(); i++) {
      double seconds = seen.get(i).time - entry.time;
      double braking = new Interval(0, speed / Grace.BRAKING).clamp(seconds - REACTION_SECONDS);
      double travel =
          speed * (Math.min(seconds, REACTION_SECONDS) + braking)
              - Grace.BRAKING * braking * braking / 2;
      double gap = blocked.get(i).getAsDouble() - (centre + entry.other.length() / 2 + travel);
      if (seconds <= WATCH_SECONDS && gap < LEAST_GAP) {
        return true;
      }
    }
    return false;
  }
}

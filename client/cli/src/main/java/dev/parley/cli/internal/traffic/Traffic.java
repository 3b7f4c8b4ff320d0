package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.commonroad.Obstacle;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Moves everything but the ego. */
final class Traffic {
  // Drivers leave the ego a little room to the side.
  private static final double EGO_MARGIN = 0.2;

  private final TrafficMode mode;
  private final List<Vehicle> standing = new ArrayList<>();
  private final List<Actor> expected = new ArrayList<>();
  private final Map<Actor, Vehicle> driving = new LinkedHashMap<>();

  Traffic(List<Obstacle> obstacles, TrafficMode mode, double time) {
    this.mode = mode;
    for (Obstacle obstacle : obstacles) {
      if (obstacle.isStatic()) {
        standing.add(new Body(obstacle).seenAt(obstacle.states().get(0).pose(), 0));
        continue;
      }
      Actor actor = new Actor(obstacle);
      if (!actor.isDue(time)) {
        expected.add(actor);
      } else if (!actor.isOver(time)) {
        driving.put(actor, actor.seenAt(time));
      }
    }
  }

  List<Vehicle> vehicles() {
    return Stream.concat(standing.stream(), driving.values().stream()).toList();
  }

  /** Drivers respond to the ego as it was before the step; arrivals, to where it is after. */
  void step(double from, double to, Ego before, Ego after) {
    if (mode == TrafficMode.REACTIVE) {
      Map<Actor, Presence> presences = new LinkedHashMap<>();
      driving.forEach((actor, vehicle) -> presences.put(actor, Presence.of(vehicle)));
      Presence ego = Presence.of(before);
      // All look before any moves, so that the order in the file does not matter.
      Map<Actor, List<Actor.Leader>> leaders = new LinkedHashMap<>();
      presences.forEach(
          (actor, self) -> leaders.put(actor, leadersOf(actor, self, from, ego, presences)));
      leaders.forEach((actor, ahead) -> actor.drive(from, to - from, ahead));
    }
    driving.keySet().removeIf(actor -> actor.isOver(to));
    driving.replaceAll((actor, vehicle) -> actor.seenAt(to));
    admit(to, after);
  }

  private static List<Actor.Leader> leadersOf(
      Actor actor, Presence self, double time, Presence ego, Map<Actor, Presence> all) {
    List<Actor.Leader> leaders = new ArrayList<>();
    actor.inPath(time, self, ego, EGO_MARGIN).ifPresent(leaders::add);
    all.forEach(
        (other, presence) -> {
          // Two that are both on time have already dealt with each other, in the recording.
          if (!other.equals(actor) && (actor.isDelayed() || other.isDelayed())) {
            // Recordings do overlap, and two that overlap would wait for each other for ever.
            actor
                .inPath(time, self, presence, 0)
                .filter(leader -> leader.gap() > 0 || !isStuckWith(other, time, presence, self))
                .ifPresent(leaders::add);
          }
        });
    return leaders;
  }

  private static boolean isStuckWith(Actor other, double time, Presence its, Presence self) {
    return other.inPath(time, its, self, 0).isPresent();
  }

  private void admit(double time, Ego ego) {
    for (Actor actor : expected.stream().filter(next -> next.isDue(time)).toList()) {
      Vehicle vehicle = actor.seenAt(time);
      if (mode == TrafficMode.REACTIVE && !hasRoom(actor, Presence.of(vehicle), ego)) {
        actor.waitUntil(time);
      } else {
        expected.remove(actor);
        driving.put(actor, vehicle);
      }
    }
  }

  private boolean hasRoom(Actor actor, Presence newcomer, Ego ego) {
    return Arrivals.isSafe(newcomer, Presence.of(ego))
        && driving.entrySet().stream()
            .filter(other -> actor.isDelayed() || other.getKey().isDelayed())
            .allMatch(other -> Arrivals.isSafe(newcomer, Presence.of(other.getValue())));
  }
}

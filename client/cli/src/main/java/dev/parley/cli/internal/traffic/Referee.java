package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.commonroad.PlanningProblem;
import dev.parley.cli.internal.commonroad.State;
import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.road.RoadMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Judges the ego by the true shapes and lanelets. It knows nothing of the planner's constraints.
 */
final class Referee {
  private final PlanningProblem problem;
  private final double timeStep;
  private final Pavement pavement;

  private final List<Verdict.Collision> collisions = new ArrayList<>();
  private final List<Interval> offRoad = new ArrayList<>();
  private Map<Long, Integer> ongoingCollisions = Map.of();
  private boolean isOffRoad;
  private Optional<Verdict.Clearance> closest = Optional.empty();
  private Optional<Verdict.Clearance> nearestNow = Optional.empty();
  private Optional<Verdict.Arrival> arrival = Optional.empty();

  Referee(PlanningProblem problem, double timeStep, RoadMap map) {
    this.problem = problem;
    this.timeStep = timeStep;
    pavement = new Pavement(map);
  }

  Verdict verdict() {
    return new Verdict(collisions, offRoad, closest, nearestNow, arrival, problem.deadline());
  }

  /** Judges one moment, and the goal at any of the file's time steps since the moment before. */
  void observe(double from, double to, Ego before, Ego ego, List<Vehicle> vehicles) {
    judgeContacts(to, ego, vehicles);
    judgeRoad(to, ego);
    long step = (long) Math.ceil((from - Actor.TIME_ROUNDING) / timeStep);
    for (; arrival.isEmpty() && step * timeStep <= to + Actor.TIME_ROUNDING; step++) {
      double time = step * timeStep;
      double fraction = to > from ? new Interval(0, 1).clamp((time - from) / (to - from)) : 1;
      judgeGoals(time, before.towards(ego, fraction));
    }
  }

  private void judgeContacts(double time, Ego ego, List<Vehicle> vehicles) {
    Presence self = Presence.of(ego);
    Map<Long, Integer> ongoing = new HashMap<>();
    double nearest = Double.POSITIVE_INFINITY;
    nearestNow = Optional.empty();
    for (Vehicle vehicle : vehicles) {
      if (self.leastDistanceTo(Presence.of(vehicle)) > nearest) {
        continue;
      }
      double distance = self.outline().distanceTo(vehicle.outline());
      if (distance < nearest) {
        nearest = distance;
        nearestNow = Optional.of(new Verdict.Clearance(vehicle.id(), time, distance));
      }
      if (distance == 0) {
        ongoing.put(vehicle.id(), recordContact(time, ego, vehicle));
      }
    }
    ongoingCollisions = ongoing;
    if (nearest < closest.map(Verdict.Clearance::distance).orElse(Double.POSITIVE_INFINITY)) {
      closest = nearestNow;
    }
  }

  /** Begins or prolongs a collision, and returns its index. */
  private int recordContact(double time, Ego ego, Vehicle other) {
    Integer index = ongoingCollisions.get(other.id());
    if (index == null) {
      boolean fromBehind =
          ego.pose().toLocal(other.pose().position()).x() < -ego.length() / 2
              && Angles.between(ego.pose().heading(), other.pose().heading()) < Math.PI / 4
              && other.speed() > Math.max(0, ego.speed());
      collisions.add(
          new Verdict.Collision(other.id(), other.type(), new Interval(time, time), fromBehind));
      return collisions.size() - 1;
    }
    Verdict.Collision begun = collisions.get(index);
    Interval span = new Interval(begun.time().start(), time);
    collisions.set(
        index, new Verdict.Collision(other.id(), other.type(), span, begun.fromBehind()));
    return index;
  }

  private void judgeRoad(double time, Ego ego) {
    boolean wasOffRoad = isOffRoad;
    isOffRoad = !pavement.covers(ego.outline());
    if (isOffRoad) {
      double since = wasOffRoad ? offRoad.remove(offRoad.size() - 1).start() : time;
      offRoad.add(new Interval(since, time));
    }
  }

  private void judgeGoals(double time, Ego ego) {
    State state = new State(time, ego.pose(), ego.speed());
    for (int i = 0; i < problem.goals().size() && arrival.isEmpty(); i++) {
      if (problem.goals().get(i).isMetBy(state)) {
        arrival = Optional.of(new Verdict.Arrival(time, i));
      }
    }
  }
}

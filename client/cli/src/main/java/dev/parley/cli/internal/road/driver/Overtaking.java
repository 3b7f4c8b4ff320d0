package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.map.Corridor;
import dev.parley.cli.internal.road.map.EgoRoute;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.math.Vector2D;

/** Bends the ego's line round those that it has decided to pass. */
final class Overtaking {
  private static final double SIDE_GAP = 1;
  private static final double EDGE_GAP = 0.55;
  private static final double GOAL_DEPTH = 0.3;
  private static final double BACK_OFFSET = 0.2;
  private static final double LEAST_RAMP = 10;
  private static final double RAMP_SECONDS = 2;
  private static final double SPARE_SECONDS = 1;

  /** The ego holds an offset from one arc length to another. */
  private record Pass(double offset, Interval span, boolean oncoming) {}

  private final EgoRoute route;
  private final Map<String, Pass> passes = new HashMap<>();
  private double ramp = LEAST_RAMP;

  /** It keeps the oncoming lanes until it is back on its own, even if the pass is called off. */
  private boolean onOncoming;

  Overtaking(EgoRoute route) {
    this.route = route;
  }

  /** Follows those who are being passed, and forgets those who have been. */
  void refresh(SpeedPlanner.RouteState now, double egoOffset, List<FrenetVehicle> seen) {
    onOncoming =
        usesOncoming()
            && Math.abs(egoOffset)
                > Math.max(BACK_OFFSET, room(route.corridor(), now.s(), egoOffset));
    if (passes.isEmpty()) {
      ramp = Math.max(LEAST_RAMP, RAMP_SECONDS * now.speed());
    }
    passes.values().removeIf(pass -> pass.span.end() + ramp < now.s());
    for (FrenetVehicle other : seen) {
      Pass old = passes.get(other.vehicle().id());
      if (old != null && other.rear() > now.s() && other.sideGap(old.offset) < SIDE_GAP / 2) {
        cancel(other); // It has moved into that line.
      } else if (old != null && other.front() > now.s()) {
        double end =
            Math.max(old.span.end(), other.front() + Math.max(0, other.speed()) * SPARE_SECONDS);
        passes.put(
            other.vehicle().id(),
            new Pass(old.offset, new Interval(old.span.start(), end), old.oncoming));
      }
    }
    passes.values().removeIf(this::missesGoal); // It may have grown to reach the goal.
  }

  double offsetAt(double s) {
    double offset = 0;
    for (Pass pass : passes.values()) {
      double share = Math.max(0, 1 - Math.abs(s - pass.span.clamp(s)) / ramp);
      double own = pass.offset * share * share * (3 - 2 * share);
      offset = Math.abs(own) > Math.abs(offset) ? own : offset;
    }
    return offset == 0
        ? 0
        : Math.copySign(
            Math.max(0, Math.min(Math.abs(offset), room(corridor(), s, offset))), offset);
  }

  /** How far from the route the ego can go, on the side of this offset. */
  private double room(Corridor corridor, double s, double side) {
    ReferenceLine edge = side > 0 ? corridor.left() : corridor.right();
    return Math.abs(edge.project(route.centreline().pointAt(s)).offset())
        - EgoCar.WIDTH / 2
        - EDGE_GAP;
  }

  boolean isPassing(FrenetVehicle other) {
    return passes.containsKey(other.vehicle().id());
  }

  void cancel(FrenetVehicle other) {
    passes.remove(other.vehicle().id());
  }

  Corridor corridor() {
    return usesOncoming() ? route.passingCorridor() : route.corridor();
  }

  private boolean usesOncoming() {
    return onOncoming || passes.values().stream().anyMatch(Pass::oncoming);
  }

  /**
   * Takes the nearer side that has room and is free. Only one that stands is passed on the oncoming
   * lanes.
   */
  boolean begin(FrenetVehicle other, double egoS, double seconds, List<FrenetVehicle> seen) {
    if (Double.isInfinite(seconds)) {
      return false;
    }
    Interval span =
        new Interval(other.rear(), other.front() + Math.max(0, other.speed()) * seconds);
    double aside = other.halfWidth() + EgoCar.WIDTH / 2 + SIDE_GAP;
    double nearer = other.offset() > 0.2 ? -1 : 1;
    for (boolean oncoming : other.stands() ? List.of(false, true) : List.of(false)) {
      for (double side : new double[] {nearer, -nearer}) {
        Pass pass = new Pass(other.offset() + side * aside, span, oncoming);
        if (hasRoom(pass)
            && !missesGoal(pass)
            && seen.stream()
                .noneMatch(
                    third -> !third.equals(other) && isInTheWay(third, pass, egoS, seconds))) {
          passes.put(other.vehicle().id(), pass);
          return true;
        }
      }
    }
    return false;
  }

  private boolean missesGoal(Pass pass) {
    if (route.target().isEmpty()) {
      return false;
    }
    Interval span = route.target().get().span();
    Vector2D beside = route.centreline().smoothPoseAt(span.middle(), 2).toWorld(0, pass.offset);
    return span.start() > pass.span.start() - ramp / 2
        && span.end() < pass.span.end() + ramp / 2
        && route
            .target()
            .get()
            .goal()
            .region()
            .filter(region -> region.signedDistanceTo(beside) > -GOAL_DEPTH)
            .isPresent();
  }

  private boolean hasRoom(Pass pass) {
    Corridor corridor = pass.oncoming ? route.passingCorridor() : route.corridor();
    return Arrays.stream(ReferenceLine.stations(pass.span.start(), pass.span.end(), EgoCar.LENGTH))
        .allMatch(s -> room(corridor, s, pass.offset) > Math.abs(pass.offset) - SIDE_GAP / 4);
  }

  /** Whether a third is in that line beside the ego, or between the two at the end of the pass. */
  private boolean isInTheWay(FrenetVehicle third, Pass pass, double egoS, double seconds) {
    double moved = third.speed() * seconds;
    boolean staysAhead =
        third.rear() > egoS
            && third.rear() + moved > pass.span.end() + (third.speed() < 0 ? ramp : 0);
    boolean staysBehind = third.front() < egoS && third.front() + moved < pass.span.end();
    return third.sideGap(pass.offset) < SIDE_GAP / 2 && !staysAhead && !staysBehind;
  }
}

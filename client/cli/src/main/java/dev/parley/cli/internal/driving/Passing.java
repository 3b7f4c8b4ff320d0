package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.road.Corridor;
import dev.parley.cli.internal.road.Route;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Bends the ego's line round those that it has decided to pass. */
final class Passing {
  private static final double SIDE_GAP = 1;
  private static final double EDGE_GAP = 0.55;
  private static final double LEAST_RAMP = 10;
  private static final double RAMP_SECONDS = 2;
  private static final double LEAST_GAIN = 2;

  /**
   * The ego holds an offset from one arc length to another, which it reaches in so many seconds.
   */
  private record Pass(double offset, Interval span, double seconds, boolean oncoming) {}

  private final Route route;
  private final Map<Long, Pass> passes = new HashMap<>();
  private double ramp = LEAST_RAMP;

  Passing(Route route) {
    this.route = route;
  }

  /** Follows those who are being passed, and forgets those who have been. */
  void refresh(Pace.Progress now, List<Sighting> seen) {
    if (passes.isEmpty()) {
      ramp = Math.max(LEAST_RAMP, RAMP_SECONDS * now.speed());
    }
    passes.values().removeIf(pass -> pass.span.end() + ramp < now.s());
    for (Sighting other : seen) {
      Pass old = passes.get(other.vehicle().id());
      if (old != null && other.front() > now.s()) {
        Pass fresh = past(other, old.offset, now, old.oncoming);
        passes.put(
            other.vehicle().id(),
            new Pass(
                old.offset,
                new Interval(old.span.start(), fresh.span.end()),
                fresh.seconds,
                old.oncoming));
      }
    }
  }

  double offsetAt(double s) {
    double offset = 0;
    for (Pass pass : passes.values()) {
      double share = Math.max(0, 1 - Math.abs(s - pass.span.clamp(s)) / ramp);
      double own = pass.offset * share * share * (3 - 2 * share);
      offset = Math.abs(own) > Math.abs(offset) ? own : offset;
    }
    return offset;
  }

  boolean isPassing(Sighting other) {
    return passes.containsKey(other.vehicle().id());
  }

  Corridor corridor() {
    return passes.values().stream().anyMatch(Pass::oncoming)
        ? route.passingCorridor()
        : route.corridor();
  }

  /**
   * Takes the nearer side that has room and is free. Only one that stands is passed on the oncoming
   * lanes.
   */
  boolean begin(Sighting other, Pace.Progress now, List<Sighting> seen) {
    double aside = other.halfWidth() + Car.WIDTH / 2 + SIDE_GAP;
    double nearer = other.offset() > 0.2 ? -1 : 1;
    for (boolean oncoming : other.stands() ? List.of(false, true) : List.of(false)) {
      for (double side : new double[] {nearer, -nearer}) {
        Pass pass = past(other, other.offset() + side * aside, now, oncoming);
        if (hasRoom(pass)
            && seen.stream()
                .noneMatch(third -> !third.equals(other) && isInTheWay(third, pass, now))) {
          passes.put(other.vehicle().id(), pass);
          return true;
        }
      }
    }
    return false;
  }

  private static Pass past(Sighting other, double offset, Pace.Progress now, boolean oncoming) {
    double pace = Math.max(0, other.speed());
    double seconds = (other.front() - now.s()) / Math.max(LEAST_GAIN, now.speed() - pace);
    return new Pass(
        offset, new Interval(other.rear(), other.front() + pace * seconds), seconds, oncoming);
  }

  private boolean hasRoom(Pass pass) {
    Corridor corridor = pass.oncoming ? route.passingCorridor() : route.corridor();
    return Arrays.stream(Polyline.stations(pass.span.start(), pass.span.end(), Car.LENGTH))
        .mapToObj(s -> route.centreline().smoothPoseAt(s, 2).toWorld(new Point(0, pass.offset)))
        .allMatch(
            point ->
                Math.min(
                        -corridor.left().project(point).offset(),
                        corridor.right().project(point).offset())
                    > Car.WIDTH / 2 + EDGE_GAP);
  }

  /** Whether a third is in that line beside the ego, or between the two at the end of the pass. */
  private boolean isInTheWay(Sighting third, Pass pass, Pace.Progress now) {
    double moved = third.speed() * pass.seconds;
    boolean staysAhead = third.rear() > now.s() && third.rear() + moved > pass.span.end() + ramp;
    boolean staysBehind = third.front() < now.s() && third.front() + moved < pass.span.end();
    return third.sideGap(pass.offset) < SIDE_GAP / 2 && !staysAhead && !staysBehind;
  }
}

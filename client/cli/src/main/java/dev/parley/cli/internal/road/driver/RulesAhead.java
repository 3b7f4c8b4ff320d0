package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.rules.Halt;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.v1.Route;
import dev.parley.v1.SpeedLimit;
import dev.parley.v1.StopLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The speed limits, lights and stop signs along the ego's route, by its arc length. */
final class RulesAhead {
  /**
   * One that starts too fast for a limit comes down to it at this rate, in steps of this length.
   */
  private static final double SLOWING = 3.6;

  private static final double SLOWING_STEP = 2;
  private static final double SPARE_SECONDS = 0.35;
  private static final double SEARCH_REACH = 10;

  private record Stop(Halt halt, double s) {}

  private final List<SpeedLimit> limits = new ArrayList<>();
  private final List<SpeedLimit> posted = new ArrayList<>();
  private final List<Stop> stops = new ArrayList<>();
  private final Signals signals;

  RulesAhead(EgoRoute route, TrafficRules rules, Signals signals, double startSpeed) {
    this.signals = signals;
    for (EgoRoute.Leg leg : route.legs()) {
      double speed = leg.lanelets().stream().mapToDouble(rules::speedLimit).min().orElseThrow();
      posted.add(SpeedLimit.newBuilder().setDistance(leg.span().start()).setSpeed(speed).build());
      easeInto(
          leg.span(),
          speed,
          route.start() + EgoCar.LENGTH / 2 + SPARE_SECONDS * startSpeed,
          startSpeed);
    }
    int leg = 0;
    for (Halt halt : rules.haltsAlong(route.lanelets())) {
      while (leg + 1 < route.legs().size()
          && !route.legs().get(leg).lanelets().contains(halt.lanelet())) {
        leg++;
      }
      Interval span = route.legs().get(leg).span();
      Interval near = new Interval(span.start() - SEARCH_REACH, span.end() + SEARCH_REACH);
      stops.add(new Stop(halt, Signals.distanceTo(halt, route.centreline(), near)));
    }
  }

  /** A limit that the ego starts too fast for would have it brake as hard as it can. */
  private void easeInto(Interval span, double limit, double brakesAt, double startSpeed) {
    for (double s = span.start(); s < span.end(); s = Math.max(s, brakesAt) + SLOWING_STEP) {
      double slowed =
          Math.sqrt(Math.max(0, startSpeed * startSpeed - 2 * SLOWING * Math.max(0, s - brakesAt)));
      double speed = Math.max(limit, slowed);
      if (speed
          != (limits.isEmpty()
              ? Double.POSITIVE_INFINITY
              : limits.get(limits.size() - 1).getSpeed())) {
        limits.add(SpeedLimit.newBuilder().setDistance(s).setSpeed(speed).build());
      }
      if (speed == limit) {
        return;
      }
    }
  }

  /** As the server is told it. Infinite where there is none. */
  double speedLimitAt(double s) {
    return speedAt(limits, s);
  }

  /** As on the signs. */
  double postedLimitAt(double s) {
    return speedAt(posted, s);
  }

  private static double speedAt(List<SpeedLimit> limits, double s) {
    double speed = Double.POSITIVE_INFINITY;
    for (int i = 0; i < limits.size() && limits.get(i).getDistance() <= s; i++) {
      speed = limits.get(i).getSpeed();
    }
    return speed;
  }

  /** Those within a stretch that are closed at a time on the game's clock, or will be soon. */
  List<StopLine> stopLines(Interval stretch, double clock) {
    return stops.stream()
        .filter(stop -> stretch.contains(stop.s))
        .flatMap(stop -> signals.line(stop.halt, stop.s, clock).stream())
        .toList();
  }

  /**
   * {@code distance} takes an arc length of the stretch to the distance along the message's points.
   */
  void addTo(Route.Builder route, Interval stretch, DoubleUnaryOperator distance, double clock) {
    double first = speedLimitAt(stretch.start());
    if (Double.isFinite(first)) {
      route.addSpeedLimitsBuilder().setSpeed(first);
    }
    for (SpeedLimit limit : limits) {
      if (limit.getDistance() > stretch.start() && limit.getDistance() < stretch.end()) {
        route.addSpeedLimits(
            limit.toBuilder().setDistance(distance.applyAsDouble(limit.getDistance())));
      }
    }
    for (StopLine line : stopLines(stretch, clock)) {
      route.addStopLines(line.toBuilder().setDistance(distance.applyAsDouble(line.getDistance())));
    }
  }
}

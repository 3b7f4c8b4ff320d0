package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.VehicleTwo;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.map.GoalStretch;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.StopLine;
import java.util.Optional;

/** Tells when even the quickest lawful drive, on an empty road, is too late for every goal. */
final class Lateness {
  private static final double STEP = 0.05;
  private static final double LONGEST_SECONDS = 300;

  private Lateness() {}

  static Optional<String> of(EgoRoute route, RulesAhead rules, State start) {
    double deadline =
        route.goals().stream()
            .mapToDouble(stretch -> stretch.goal().time().end())
            .max()
            .orElseThrow();
    double s = route.start();
    double speed = Math.max(0, start.speed());
    String cause = "the car's acceleration";
    // It brakes in no time, and leaves a light as fast as it came, so no real drive is quicker.
    for (double clock = 0; start.time() + clock < deadline + STEP; clock += STEP) {
      if (clock > LONGEST_SECONDS || hasReached(route, s, start.time() + clock - STEP)) {
        return Optional.empty();
      }
      speed += STEP * VehicleTwo.mostAccelerationAt(speed);
      if (speed > rules.speedLimitAt(s)) {
        speed = rules.speedLimitAt(s);
        cause = cause.contains("light") ? cause : "the speed limits";
      }
      Interval move = new Interval(s + EgoCar.LENGTH / 2, s + EgoCar.LENGTH / 2 + STEP * speed);
      if (rules.stopLines(move, clock).stream().anyMatch(Lateness::isRed)) {
        cause = "a red light";
      } else {
        s += move.length();
      }
    }
    return Optional.of(
        "the goal cannot be reached lawfully before it closes at %s, because of %s"
            .formatted(Text.seconds(deadline), cause));
  }

  private static boolean isRed(StopLine line) {
    return !line.hasWaitSeconds() && !line.hasClosesAt();
  }

  private static boolean hasReached(EgoRoute route, double s, double time) {
    for (GoalStretch stretch : route.goals()) {
      if (s >= stretch.span().start() && time <= stretch.goal().time().end()) {
        return true;
      }
    }
    return false;
  }
}

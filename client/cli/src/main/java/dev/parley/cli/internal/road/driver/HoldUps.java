package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.text.Text;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the time in which the ego drives clearly slower than it wants to, and behind whom. */
final class HoldUps {
  /** It is held up if it lacks this much speed, and gains less than this each second. */
  private static final double LACK = 1;

  private static final double GAINING = 1;

  /** Only one that is within this many seconds of the ego's way ahead can be the cause. */
  private static final double NEAR_SECONDS = 3;

  private static final double NEAR_METRES = 4;
  private static final double BRIEF_SECONDS = 0.25;

  /** A metre to the side counts as this many ahead. */
  private static final double ASIDE = 10;

  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private double lastTime = Double.NaN;
  private double lastSpeed;

  void note(SpeedPlanner.RouteState now, double wanted, boolean atLine, List<FrenetVehicle> seen) {
    double passed = now.time() - lastTime;
    if (now.speed() < wanted - LACK && now.speed() - lastSpeed < GAINING * passed) {
      String cause = atLine ? "a stop line" : nearest(now, seen).orElse("its steering or the road");
      seconds.merge(cause, passed, Double::sum);
    }
    lastTime = now.time();
    lastSpeed = now.speed();
  }

  private static Optional<String> nearest(SpeedPlanner.RouteState now, List<FrenetVehicle> seen) {
    return seen.stream()
        .filter(other -> other.s() > now.s())
        .filter(other -> other.sideGap(0) < reach(other.aligned() ? 0 : other.vehicle().speed()))
        .filter(other -> other.rear() - now.s() < reach(now.speed() + Math.max(0, -other.speed())))
        .min(
            Comparator.comparingDouble(
                other -> other.rear() + ASIDE * Math.max(0, other.sideGap(0))))
        .map(other -> other.vehicle().type() + " " + other.vehicle().id().split("#", -1)[0]);
  }

  private static double reach(double speed) {
    return NEAR_METRES + NEAR_SECONDS * Math.abs(speed);
  }

  /** Empty if it never was. */
  Optional<String> summary() {
    double total = seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    return seconds.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(most -> total > BRIEF_SECONDS)
        .map(
            most ->
                "the ego was held up for %s, mostly by %s"
                    .formatted(Text.seconds(Math.rint(10 * total) / 10), most.getKey()));
  }
}

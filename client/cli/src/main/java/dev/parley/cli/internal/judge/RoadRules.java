package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.rules.TrafficRules;
import java.util.List;

/** The checks that hold a scenario's ego to the rules of the road, and to its vehicle's limits. */
public final class RoadRules {
  private RoadRules() {}

  /** They begin with the log. The check of collisions must be shown the same run. */
  public static List<Check> checks(
      Scenario scenario, TrafficRules rules, EgoLog log, CollisionCheck collisions) {
    RightOfWayCheck rightOfWay = new RightOfWayCheck(log, rules, collisions, scenario.obstacles());
    return List.of(
        log,
        new FaultCheck(log, rules.network(), collisions, rightOfWay),
        new HaltCheck(log, rules),
        new SpeedingCheck(log, rules),
        rightOfWay,
        new VehicleLimitsCheck(log),
        new UnmodelledCheck(log, rules.network(), scenario));
  }
}

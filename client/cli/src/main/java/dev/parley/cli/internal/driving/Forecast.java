package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.road.RoadMap;
import dev.parley.cli.internal.traffic.Vehicle;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where a vehicle will be if it keeps its present lane, its place in that lane, and its speed. A
 * drift across the lane goes on for a moment.
 *
 * @param path from where it is now
 * @param inLane false if it just goes straight on
 */
record Forecast(Vehicle vehicle, Polyline path, boolean inLane) {
  private static final double SPACING = 2;
  private static final double SPARE = 15;
  private static final double DRIFT_SECONDS = 1;
  private static final Set<String> ON_FOOT = Set.of("pedestrian");

  static Forecast of(Vehicle vehicle, RoadMap map, double seconds) {
    Pose pose = vehicle.pose();
    double distance = SPARE + seconds * Math.abs(vehicle.speed());
    boolean drives =
        !vehicle.isStatic()
            && !vehicle.isRound()
            && vehicle.speed() >= 0
            && !ON_FOOT.contains(vehicle.type());
    Optional<Polyline> lane = drives ? map.laneAhead(pose, distance) : Optional.empty();
    if (lane.isEmpty()) {
      return new Forecast(
          vehicle,
          new Polyline(List.of(pose.position(), pose.toWorld(new Point(distance, 0)))),
          false);
    }
    Polyline centre = lane.get();
    Pose beside = centre.smoothPoseAt(0, SPACING);
    Point aside = beside.toLocal(pose.position());
    double fading = vehicle.length() / 2 + DRIFT_SECONDS * vehicle.speed();
    double drift = fading * Math.sin(Angles.turn(beside.heading(), pose.heading()));
    List<Point> points =
        Arrays.stream(Polyline.stations(0, centre.length(), SPACING))
            .mapToObj(
                s ->
                    centre
                        .smoothPoseAt(s, SPACING)
                        .toWorld(aside.plus(new Point(0, -drift * Math.expm1(-s / fading)))))
            .toList();
    return new Forecast(vehicle, new Polyline(points).simplified(0.01), true);
  }

  String id() {
    return String.valueOf(vehicle.id());
  }

  Pose poseAfter(double seconds) {
    double distance = seconds * vehicle.speed();
    // It turns from its own heading to the lane's as it goes.
    Pose along = path.smoothPoseAt(distance, SPACING);
    return new Pose(
        along.position(),
        vehicle
            .pose()
            .towards(along, Math.min(1, Math.abs(distance) / vehicle.length()))
            .heading());
  }

  Polygon outlineAfter(double seconds) {
    return Polygon.rectangle(poseAfter(seconds), vehicle.length(), vehicle.width());
  }
}

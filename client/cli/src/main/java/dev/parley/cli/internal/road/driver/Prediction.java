package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.math.Vector2D;

/**
 * Where a vehicle will be if it keeps its present lane, its place in that lane, and its speed. A
 * drift across the lane goes on for a moment.
 *
 * @param path from where it is now
 * @param inLane false if it just goes straight on
 */
record Prediction(Vehicle vehicle, ReferenceLine path, boolean inLane) {
  private static final double SPACING = 2;
  private static final double SPARE = 15;
  private static final double DRIFT_SECONDS = 1;
  private static final Set<String> ON_FOOT = Set.of("pedestrian");

  static Prediction of(Vehicle vehicle, RoadMap map, double seconds) {
    Pose pose = vehicle.pose();
    double distance = SPARE + seconds * Math.abs(vehicle.speed());
    boolean drives =
        !vehicle.isParked()
            && !vehicle.isRound()
            && vehicle.speed() >= 0
            && !ON_FOOT.contains(vehicle.type());
    Optional<ReferenceLine> lane = drives ? map.laneAhead(pose, distance) : Optional.empty();
    if (lane.isEmpty()) {
      return new Prediction(
          vehicle, new ReferenceLine(List.of(pose.position(), pose.toWorld(distance, 0))), false);
    }
    ReferenceLine centre = lane.get();
    Pose beside = centre.smoothPoseAt(0, SPACING);
    Vector2D aside = beside.toLocal(pose.position());
    double fading = vehicle.length() / 2 + DRIFT_SECONDS * vehicle.speed();
    double drift = fading * Math.sin(Angles.turn(beside.heading(), pose.heading()));
    List<Vector2D> points = new ArrayList<>();
    for (double s : ReferenceLine.stations(0, centre.length(), SPACING)) {
      double left = aside.getY() - drift * Math.expm1(-s / fading);
      points.add(centre.smoothPoseAt(s, SPACING).toWorld(aside.getX(), left));
    }
    return new Prediction(vehicle, new ReferenceLine(points).simplified(0.01), true);
  }

  Pose poseAfter(double seconds) {
    double distance = seconds * vehicle.speed();
    // It turns from its own heading to the lane's as it goes.
    Pose along = path.smoothPoseAt(distance, SPACING);
    double turned = Math.min(1, Math.abs(distance) / vehicle.length());
    return new Pose(along.position(), vehicle.pose().towards(along, turned).heading());
  }

  Figure outlineAfter(double seconds) {
    return Figure.rectangle(poseAfter(seconds), vehicle.length(), vehicle.width());
  }
}

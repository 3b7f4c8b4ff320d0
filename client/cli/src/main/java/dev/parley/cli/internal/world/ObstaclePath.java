package dev.parley.cli.internal.world;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Waypoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.math.Vector3D;

/** Where a moving obstacle is at any time. */
public final class ObstaclePath {
  private final double[] times;
  private final Pose[] poses;

  /** For an obstacle that a server has accepted. */
  public ObstaclePath(MovingObstacle obstacle) {
    List<Waypoint> path = obstacle.getPathList();
    times = path.stream().mapToDouble(Waypoint::getTime).toArray();
    poses = new Pose[path.size()];
    double course = 0;
    for (int leg = 0; leg < poses.length; leg++) {
      course = course(path, leg, course);
    }
    for (int i = poses.length - 1; i >= 0; i--) {
      course = course(path, i, course);
      Waypoint point = path.get(i);
      poses[i] =
          new Pose(
              Vectors.of(point.getPosition()), point.hasHeading() ? point.getHeading() : course);
    }
  }

  /** The direction of a leg, if there is one and it moves in the plane. */
  private static double course(List<Waypoint> path, int leg, double otherwise) {
    if (leg + 1 == path.size()) {
      return otherwise;
    }
    Vector3D move =
        Vectors.of(path.get(leg + 1).getPosition())
            .subtract(Vectors.of(path.get(leg).getPosition()));
    return move.getX() == 0 && move.getY() == 0 ? otherwise : Math.atan2(move.getY(), move.getX());
  }

  public Pose at(double time) {
    if (poses.length == 1) {
      return poses[0];
    }
    int leg = Math.max(0, Math.min(poses.length - 2, firstAfter(time) - 1));
    double fraction = (time - times[leg]) / (times[leg + 1] - times[leg]);
    // Past an end it goes on moving, but stops turning.
    return new Pose(
        poses[leg].towards(poses[leg + 1], fraction).inSpace(),
        poses[leg].towards(poses[leg + 1], Math.max(0, Math.min(1, fraction))).heading());
  }

  /** The poses at two times, and at the waypoints between them. */
  public List<Pose> between(double from, double to) {
    List<Pose> passed = new ArrayList<>(List.of(at(from)));
    for (int i = firstAfter(from); i < times.length && times[i] < to; i++) {
      passed.add(poses[i]);
    }
    passed.add(at(to));
    return passed;
  }

  private int firstAfter(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found + 1 : -found - 1;
  }
}

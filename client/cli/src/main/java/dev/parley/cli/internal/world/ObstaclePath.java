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

  /** The poses in which each leg begins and ends. An obstacle with one waypoint has one leg. */
  private final Pose[] begins;

  private final Pose[] ends;

  /** For an obstacle that a server has accepted. */
  public ObstaclePath(MovingObstacle obstacle) {
    List<Waypoint> path = obstacle.getPathList();
    times = path.stream().mapToDouble(Waypoint::getTime).toArray();
    begins = new Pose[Math.max(1, path.size() - 1)];
    ends = new Pose[begins.length];
    double course = 0;
    for (int leg = 0; leg < begins.length; leg++) {
      course = course(path, leg, course);
    }
    for (int leg = begins.length - 1; leg >= 0; leg--) {
      course = course(path, leg, course);
      begins[leg] = pose(path.get(leg), course);
      ends[leg] = pose(path.get(Math.min(leg + 1, path.size() - 1)), course);
    }
  }

  private static Pose pose(Waypoint point, double course) {
    return new Pose(
        Vectors.of(point.getPosition()), point.hasHeading() ? point.getHeading() : course);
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
    if (times.length == 1) {
      return begins[0];
    }
    int leg = Math.max(0, Math.min(times.length - 2, firstAfter(time) - 1));
    double fraction = (time - times[leg]) / (times[leg + 1] - times[leg]);
    // Past an end it goes on moving, but stops turning.
    return new Pose(
        begins[leg].towards(ends[leg], fraction).inSpace(),
        begins[leg].towards(ends[leg], Math.max(0, Math.min(1, fraction))).heading());
  }

  /** The poses at two times, and at the waypoints between them: two where it turns on the spot. */
  public List<Pose> between(double from, double to) {
    List<Pose> passed = new ArrayList<>(List.of(at(from)));
    for (int i = firstAfter(from); i < times.length && times[i] < to; i++) {
      Pose arriving = i > 0 ? ends[i - 1] : begins[0];
      passed.add(arriving);
      if (i < begins.length && !begins[i].equals(arriving)) {
        passed.add(begins[i]);
      }
    }
    passed.add(at(to));
    return passed;
  }

  private int firstAfter(double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found + 1 : -found - 1;
  }
}

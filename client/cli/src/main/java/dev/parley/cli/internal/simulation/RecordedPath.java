package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.road.commonroad.State;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.math.Vector2D;

/** A recorded trajectory, by time and by the distance travelled. */
final class RecordedPath {
  /** Stated speeds are wrong if their mean is off by this much, in m/s and as a share. */
  private static final double WRONG_SPEED = 2;

  private static final double WRONG_SHARE = 0.2;

  private final List<State> states;
  private final double[] times;
  private final double[] distances;
  private final double[] pathSpeeds;
  private final boolean misstated;

  RecordedPath(List<State> states) {
    this.states = states;
    int count = states.size();
    times = states.stream().mapToDouble(State::time).toArray();
    distances = new double[count];
    for (int i = 1; i < count; i++) {
      distances[i] = distances[i - 1] + position(i).distance(position(i - 1));
    }
    pathSpeeds = new double[count];
    for (int i = 0; i < count && count > 1; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(count - 1, i + 1);
      pathSpeeds[i] = (distances[after] - distances[before]) / (times[after] - times[before]);
    }
    double shown = Arrays.stream(pathSpeeds).average().orElse(0);
    double stated =
        states.stream().mapToDouble(state -> Math.abs(state.speed())).average().orElse(0);
    misstated = count > 2 && Math.abs(shown - stated) > Math.max(WRONG_SPEED, WRONG_SHARE * shown);
  }

  double startTime() {
    return times[0];
  }

  double endTime() {
    return times[times.length - 1];
  }

  Pose poseAt(double time) {
    return pose(indexOf(times, time));
  }

  /** The index of the state that is nearest in time. */
  int stateNearest(double time) {
    return (int) Math.round(indexOf(times, time));
  }

  /** The speed that the file states, unless its positions plainly belie that. */
  double speedAt(double time) {
    double index = indexOf(times, time);
    double before = states.get((int) index).speed();
    double stated = before + (index % 1) * (states.get((int) Math.ceil(index)).speed() - before);
    return misstated ? Math.copySign(pathSpeedAt(time), stated) : stated;
  }

  /** The speed that the positions show, which is never negative. */
  double pathSpeedAt(double time) {
    return interpolate(pathSpeeds, indexOf(times, time));
  }

  double distanceAt(double time) {
    return interpolate(distances, indexOf(times, time));
  }

  /** The pose after travelling a distance, and straight on where the record ends. */
  Pose poseAfter(double distance) {
    Pose pose = pose(indexOf(distances, distance));
    double beyond = distance - distances[distances.length - 1];
    if (beyond <= 0) {
      return pose;
    }
    double ahead = speedAt(endTime()) < 0 ? -beyond : beyond;
    return new Pose(pose.toWorld(ahead, 0), pose.heading());
  }

  /** The direction of travel after a distance, which is not the heading of one that reverses. */
  Vector2D directionAfter(double distance) {
    Vector2D move = poseAfter(distance + 1).position().subtract(poseAfter(distance).position());
    return Vectors.unit(move.angle());
  }

  private Vector2D position(int index) {
    return states.get(index).pose().position();
  }

  private Pose pose(double index) {
    return states
        .get((int) index)
        .pose()
        .towards(states.get((int) Math.ceil(index)).pose(), index % 1);
  }

  private static double interpolate(double[] values, double index) {
    double before = values[(int) index];
    return before + (index % 1) * (values[(int) Math.ceil(index)] - before);
  }

  /** The fractional index of a value among rising ones, held within their range. */
  private static double indexOf(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    if (found >= 0) {
      return found;
    }
    int after = -found - 1;
    if (after == 0 || after == rising.length) {
      return Math.max(0, after - 1);
    }
    return after - 1 + (value - rising[after - 1]) / (rising[after] - rising[after - 1]);
  }
}

package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.commonroad.Trace;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.cli.internal.world.Vehicle.Motion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plays one trace of an obstacle, whatever the others do. */
final class RecordedDriver implements Driver {
  final String id;
  final RecordedPath path;
  private final ScenarioObstacle obstacle;
  private final Trace trace;

  /** By the index of the shape. */
  private final Map<Integer, Hull> hulls = new HashMap<>();

  RecordedDriver(ScenarioObstacle obstacle, Trace trace) {
    this.obstacle = obstacle;
    this.trace = trace;
    id = trace.name();
    path = new RecordedPath(trace.states());
  }

  @Override
  public Optional<Vehicle> enter(double time, List<Vehicle> present) {
    return isDue(time) ? Optional.of(vehicleAt(time, 1, Motion.AS_RECORDED)) : Optional.empty();
  }

  @Override
  public Optional<Vehicle> moveTo(double time) {
    return isOver(time) ? Optional.empty() : Optional.of(vehicleAt(time, 1, Motion.AS_RECORDED));
  }

  boolean isDue(double time) {
    return time >= path.startTime() - State.TIME_ROUNDING;
  }

  boolean isOver(double time) {
    return time > path.endTime() + State.TIME_ROUNDING;
  }

  /** At a time of the recording, which is being played at a rate. */
  Vehicle vehicleAt(double time, double rate, Motion motion) {
    int nearest = trace.shapes().size() == 1 ? 0 : path.stateNearest(time);
    Hull hull = hulls.computeIfAbsent(nearest, this::hull);
    Pose pose = path.poseAt(time);
    if (trace.isOccupancy()) {
      // It is drawn on the map, so it may slide between two time steps, but must not turn.
      pose = new Pose(pose.position(), trace.states().get(nearest).pose().heading());
    }
    double speed = rate * path.speedAt(time) * Math.cos(hull.frame().heading());
    return new Vehicle(
        id, obstacle.type(), hull.body(), hull.shape(), hull.placedAt(pose), speed, motion);
  }

  private Hull hull(int state) {
    Region shape = trace.shapeOf(state);
    // What stands still has no heading to respect, and is often drawn aslant in its own frame.
    if (obstacle.isStatic()) {
      return Hull.tightest(shape, Math.PI);
    }
    return trace.isOccupancy() ? Hull.tightest(shape, Math.PI / 2) : Hull.upright(shape);
  }
}

package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.road.commonroad.ScenarioObstacle;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.cli.internal.world.Vehicle.Motion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/** Plays an obstacle's recording, whatever the others do. */
final class RecordedDriver implements Driver {
  private static final int MAX_HEADINGS_TRIED = 64;

  final String id;
  final RecordedPath path;
  private final ScenarioObstacle obstacle;

  // The ball or rectangle that bounds it, the pose of that in its own frame, and its shape in that.
  private final Body body;
  private final Pose frame;
  private final Region shape;

  RecordedDriver(ScenarioObstacle obstacle) {
    this.obstacle = obstacle;
    id = String.valueOf(obstacle.id());
    path = new RecordedPath(obstacle.states());
    List<Figure> parts = obstacle.body().parts();
    // What stands still has no heading to respect, and is often drawn aslant in its own frame.
    double turn = obstacle.isStatic() ? tightestTurn(obstacle.body()) : 0;
    Region turned = obstacle.body().placedAt(new Pose(0, 0, -turn));
    Envelope box = turned.box();
    body =
        parts.size() == 1 && parts.get(0).isDisc()
            ? Body.round(box.getHeight() / 2)
            : Body.rectangle(box.getWidth(), box.getHeight());
    frame = new Pose(new Vector2D(box.centre()), turn);
    shape = turned.placedAt(new Pose(frame.position().negate(), 0));
  }

  private static double tightestTurn(Region body) {
    List<Vector2D> edges = new ArrayList<>();
    for (Figure part : body.parts()) {
      Coordinate[] ring = part.core().getCoordinates();
      for (int i = 1; i < ring.length; i++) {
        edges.add(new Vector2D(ring[i - 1], ring[i]));
      }
    }
    edges.sort(Comparator.comparingDouble(Vector2D::length).reversed());
    DoubleUnaryOperator area = turn -> body.placedAt(new Pose(0, 0, -turn)).box().getArea();
    double best = 0;
    for (Vector2D edge : edges.subList(0, Math.min(edges.size(), MAX_HEADINGS_TRIED))) {
      double turn = Math.IEEEremainder(edge.angle(), Math.PI);
      if (area.applyAsDouble(turn) < area.applyAsDouble(best) - 1e-6) {
        best = turn;
      }
    }
    return best;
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
    Pose pose = path.poseAt(time);
    double heading = Angles.turn(0, pose.heading() + frame.heading());
    Pose centre = new Pose(new Pose(pose.position(), heading).toWorld(frame.position()), heading);
    return new Vehicle(id, obstacle.type(), body, shape, centre, rate * path.speedAt(time), motion);
  }

  Region outlineAfter(double distance) {
    return obstacle.body().placedAt(path.poseAfter(distance));
  }
}

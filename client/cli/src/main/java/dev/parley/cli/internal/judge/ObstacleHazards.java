package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Convex;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.ObstaclePath;
import dev.parley.v1.Cylinder;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Sphere;
import dev.parley.v1.Wall;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.math.Vector3D;

/** Each shape of obstacle as a hazard. */
final class ObstacleHazards {

  private ObstacleHazards() {}

  static Hazard of(Obstacle obstacle) {
    return switch (obstacle.getShapeCase()) {
      case SPHERE -> sphere(obstacle.getSphere());
      case CYLINDER -> cylinder(obstacle.getCylinder());
      case WALL -> wall(obstacle.getWall());
      case MOVING ->
          new MovingHazard(Body.of(obstacle.getMoving()), new ObstaclePath(obstacle.getMoving()));
      case SHAPE_NOT_SET -> throw new IllegalArgumentException("the obstacle has no shape");
    };
  }

  private static Hazard sphere(Sphere sphere) {
    Body ball = Body.round(sphere.getRadius());
    Pose centre = new Pose(Vectors.of(sphere.getCenter()), 0);
    return (body, pose, time) -> body.distance(pose, ball, centre) - ball.radius();
  }

  private static Hazard cylinder(Cylinder cylinder) {
    Vector3D point = Vectors.of(cylinder.getPoint());
    Vector3D axis = Vectors.unit(Vectors.of(cylinder.getAxis()));
    Vector3D aslant = Math.abs(axis.getZ()) < 0.5 ? new Vector3D(0, 0, 1) : new Vector3D(1, 0, 0);
    Vector3D u = Vectors.cross(axis, aslant).normalize();
    Vector3D v = Vectors.cross(axis, u);
    return (body, pose, time) -> {
      if (!body.isLong()) {
        return Vectors.cross(pose.inSpace().subtract(point), axis).length() - cylinder.getRadius();
      }
      // Seen along the axis, the column is a disc and the rectangle a parallelogram.
      List<Vector2D> seen = new ArrayList<>();
      for (Vector2D corner : body.corners(pose)) {
        Vector3D offset = raised(corner, pose).subtract(point);
        seen.add(new Vector2D(offset.dot(u), offset.dot(v)));
      }
      return Convex.gap(seen, List.of(Vectors.ORIGIN)) - cylinder.getRadius() + body.halfWidth();
    };
  }

  private static Hazard wall(Wall wall) {
    Vector3D point = Vectors.of(wall.getPoint());
    Vector3D normal = Vectors.unit(Vectors.of(wall.getNormal()));
    return (body, pose, time) -> {
      double least = Double.POSITIVE_INFINITY;
      for (Vector2D corner : body.corners(pose)) {
        least = Math.min(least, raised(corner, pose).subtract(point).dot(normal));
      }
      return body.isLong() ? least + body.halfWidth() : least;
    };
  }

  private static Vector3D raised(Vector2D corner, Pose pose) {
    return new Vector3D(corner.getX(), corner.getY(), pose.height());
  }

  private record MovingHazard(Body shape, ObstaclePath path) implements Hazard {
    @Override
    public double distance(Body body, Pose pose, double time) {
      return body.distance(pose, shape, path.at(time)) - shape.halfWidth();
    }

    @Override
    public boolean moves() {
      return true;
    }

    @Override
    public double travel(double from, double to) {
      List<Pose> passed = path.between(from, to);
      double sum = 0;
      for (int i = 1; i < passed.size(); i++) {
        sum += shape.travel(passed.get(i - 1), passed.get(i));
      }
      return sum;
    }
  }
}

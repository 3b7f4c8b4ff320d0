package dev.parley.cli.internal.simulation;

import dev.parley.v1.Cylinder;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Sphere;
import dev.parley.v1.Wall;
import java.util.List;

/** Each shape of obstacle as a hazard. */
final class Obstacles {
  private static final List<Vector> ORIGIN = List.of(new Vector(0, 0, 0));

  private Obstacles() {}

  static Hazard of(Obstacle obstacle) {
    return switch (obstacle.getShapeCase()) {
      case SPHERE -> sphere(obstacle.getSphere());
      case CYLINDER -> cylinder(obstacle.getCylinder());
      case WALL -> wall(obstacle.getWall());
      case MOVING -> new Moving(Body.of(obstacle.getMoving()), new Track(obstacle.getMoving()));
      case SHAPE_NOT_SET -> throw new IllegalArgumentException("the obstacle has no shape");
    };
  }

  private static Hazard sphere(Sphere sphere) {
    Body ball = Body.round(sphere.getRadius());
    Pose centre = new Pose(Vector.of(sphere.getCenter()), 0);
    return (body, pose, time) -> body.distance(pose, ball, centre) - ball.radius();
  }

  private static Hazard cylinder(Cylinder cylinder) {
    Vector point = Vector.of(cylinder.getPoint());
    Vector axis = Vector.of(cylinder.getAxis()).unit();
    Vector u =
        axis.cross(Math.abs(axis.z()) < 0.5 ? new Vector(0, 0, 1) : new Vector(1, 0, 0)).unit();
    Vector v = axis.cross(u);
    return (body, pose, time) -> {
      if (!body.isLong()) {
        return pose.position().minus(point).cross(axis).length() - cylinder.getRadius();
      }
      // Seen along the axis, the column is a disc and the rectangle a parallelogram.
      List<Vector> seen =
          body.outline(pose).stream()
              .map(corner -> corner.minus(point))
              .map(corner -> new Vector(corner.dot(u), corner.dot(v), 0))
              .toList();
      return Convex.gap(seen, ORIGIN) - cylinder.getRadius() + body.halfWidth();
    };
  }

  private static Hazard wall(Wall wall) {
    Vector point = Vector.of(wall.getPoint());
    Vector normal = Vector.of(wall.getNormal()).unit();
    return (body, pose, time) -> {
      double least = Double.POSITIVE_INFINITY;
      for (Vector corner : body.outline(pose)) {
        least = Math.min(least, corner.minus(point).dot(normal));
      }
      return body.isLong() ? least + body.halfWidth() : least;
    };
  }

  private record Moving(Body shape, Track track) implements Hazard {
    @Override
    public double distance(Body body, Pose pose, double time) {
      return body.distance(pose, shape, track.at(time)) - shape.halfWidth();
    }

    @Override
    public boolean moves() {
      return true;
    }

    @Override
    public double travel(double from, double to) {
      List<Pose> passed = track.between(from, to);
      double sum = 0;
      for (int i = 1; i < passed.size(); i++) {
        sum += shape.travel(passed.get(i - 1), passed.get(i));
      }
      return sum;
    }
  }
}

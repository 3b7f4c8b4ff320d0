package dev.parley.cli.internal.geometry;

import dev.parley.v1.Point;
import java.util.List;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.math.Vector3D;

/** The arithmetic that JTS's vectors lack. */
public final class Vectors {
  public static final Vector2D ORIGIN = new Vector2D(0, 0);

  private Vectors() {}

  public static Vector2D unit(double angle) {
    return new Vector2D(Math.cos(angle), Math.sin(angle));
  }

  /** Accepts any length that a double can hold, which {@link Vector3D#normalize} does not. */
  public static Vector3D unit(Vector3D v) {
    return v.divide(Math.hypot(Math.hypot(v.getX(), v.getY()), v.getZ()));
  }

  /** Positive if {@code b} points to the left of {@code a}. */
  public static double cross(Vector2D a, Vector2D b) {
    return a.getX() * b.getY() - a.getY() * b.getX();
  }

  public static Vector3D cross(Vector3D a, Vector3D b) {
    return new Vector3D(
        a.getY() * b.getZ() - a.getZ() * b.getY(),
        a.getZ() * b.getX() - a.getX() * b.getZ(),
        a.getX() * b.getY() - a.getY() * b.getX());
  }

  public static Vector3D times(Vector3D v, double factor) {
    return new Vector3D(factor * v.getX(), factor * v.getY(), factor * v.getZ());
  }

  public static Vector2D between(Vector2D from, Vector2D to, double fraction) {
    return from.add(to.subtract(from).multiply(fraction));
  }

  public static Vector3D of(Point point) {
    return new Vector3D(point.getX(), point.getY(), point.getZ());
  }

  /** The box that holds the points, grown by a margin on every side. */
  public static Envelope around(List<Vector2D> points, double margin) {
    Envelope box = new Envelope();
    points.forEach(point -> box.expandToInclude(point.getX(), point.getY()));
    box.expandBy(margin);
    return box;
  }
}

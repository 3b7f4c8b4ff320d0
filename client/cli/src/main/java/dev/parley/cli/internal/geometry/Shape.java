package dev.parley.cli.internal.geometry;

/** A filled figure, which includes its boundary. */
public sealed interface Shape permits Circle, Polygon {
  /** The distance to the boundary: positive outside, negative inside. */
  double signedDistanceTo(Point point);

  /** Zero if they touch or overlap. */
  double distanceTo(Shape other);

  /** The centre of area. */
  Point centre();

  Box box();

  /** Takes this as drawn in the frame of the pose. */
  Shape placedAt(Pose pose);
}

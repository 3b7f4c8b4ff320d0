package dev.parley.cli.internal.geometry;

import java.util.List;

/** The union of one or more shapes. */
public record Region(List<Shape> parts) {
  public Region {
    parts = List.copyOf(parts);
  }

  public static Region of(Shape shape) {
    return new Region(List.of(shape));
  }

  public boolean contains(Point point) {
    return signedDistanceTo(point) <= 1e-9;
  }

  /** Positive outside; inside, minus the greatest depth in any one part. */
  public double signedDistanceTo(Point point) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Shape part : parts) {
      nearest = Math.min(nearest, part.signedDistanceTo(point));
    }
    return nearest;
  }

  /** Zero if they touch or overlap. */
  public double distanceTo(Region other) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Shape part : parts) {
      for (Shape otherPart : other.parts) {
        nearest = Math.min(nearest, part.distanceTo(otherPart));
      }
    }
    return nearest;
  }

  public Box box() {
    return parts.stream().map(Shape::box).reduce(Box::union).orElseThrow();
  }

  /** Takes this as drawn in the frame of the pose. */
  public Region placedAt(Pose pose) {
    return new Region(parts.stream().map(part -> part.placedAt(pose)).toList());
  }
}

package dev.parley.cli.internal.geometry;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/** The union of one or more shapes. */
public record Region(List<Figure> parts) {

  public static Region of(Figure shape) {
    return new Region(List.of(shape));
  }

  public boolean contains(Vector2D point) {
    return signedDistanceTo(point) <= 1e-9;
  }

  /** Positive outside; inside, minus the greatest depth in any one part. */
  public double signedDistanceTo(Vector2D point) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Figure part : parts) {
      nearest = Math.min(nearest, part.signedDistanceTo(point));
    }
    return nearest;
  }

  /** Zero if they touch or overlap. */
  public double distanceTo(Region other) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Figure part : parts) {
      for (Figure otherPart : other.parts) {
        nearest = Math.min(nearest, part.distanceTo(otherPart));
      }
    }
    return nearest;
  }

  /** How far a moving region goes before it comes within the margin, if within the range. */
  public Optional<Double> distanceUntilMetBy(
      DoubleFunction<Region> moving, double range, double margin) {
    double travelled = 0;
    while (travelled <= range) {
      double clearance = moving.apply(travelled).distanceTo(this) - margin;
      if (clearance <= 0) {
        return Optional.of(travelled);
      }
      // Short of the clearance, since the corners of a turning body outrun its centre.
      travelled += Math.max(0.1, 0.7 * clearance);
    }
    return Optional.empty();
  }

  public Envelope box() {
    Envelope box = new Envelope();
    parts.forEach(part -> box.expandToInclude(part.box()));
    return box;
  }

  /** Takes this as drawn in the frame of the pose. */
  public Region placedAt(Pose pose) {
    return new Region(parts.stream().map(part -> part.placedAt(pose)).toList());
  }
}

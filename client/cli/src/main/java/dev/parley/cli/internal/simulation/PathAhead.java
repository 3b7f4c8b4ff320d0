package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/** The stretch that a recorded vehicle is about to sweep, as seen at one moment. */
final class PathAhead {
  /** Of the points by which those who are nowhere near the path are told apart cheaply. */
  private static final double SPACING = 0.5;

  private static final double LEAST_STRIDE = 0.1;

  /** What is in the way: how far along the path, and its speed along the path. */
  record Leader(double gap, double speed) {}

  private final RecordedPath path;
  private final List<Vehicle> parts;
  private final double range;
  private final double here;
  private final Vector2D origin;
  private final double reach;
  private final List<Vector2D> points = new ArrayList<>();
  private Envelope box = new Envelope();
  private @Nullable Vector2D direction;

  /** The parts are where the path is at a time of its recording. */
  PathAhead(RecordedPath path, List<Vehicle> parts, double time, double range) {
    this.path = path;
    this.parts = parts;
    this.range = range;
    here = path.distanceAt(time);
    origin = path.poseAt(time).position();
    double farthest = 0;
    for (Vehicle part : parts) {
      farthest = Math.max(farthest, distance(origin, part) + part.reach());
    }
    reach = farthest;
  }

  /** The other, if it lies within the margin of the path ahead, near enough to matter. */
  Optional<Leader> meets(Vehicle other, double margin) {
    double near = reach + other.reach();
    if (distance(origin, other) > range + near
        || !passesWithin(near + margin + SPACING / 2, other)
        || !isAhead(other)) {
      return Optional.empty();
    }
    Optional<Double> gap =
        parts.size() == 1 && parts.get(0).isRound() && other.isRound()
            ? gapBetweenDiscs(other, near + margin)
            : other.outline().distanceUntilMetBy(this::outlineAfter, range, margin);
    return gap.map(at -> new Leader(at, other.velocity().dot(path.directionAfter(here + at))));
  }

  /** Spares a crowd of pedestrians the cost of true shapes. */
  private Optional<Double> gapBetweenDiscs(Vehicle other, double touching) {
    double travelled = 0;
    while (travelled <= range) {
      double clearance = distance(path.poseAfter(here + travelled).position(), other) - touching;
      if (clearance <= 0) {
        return Optional.of(travelled);
      }
      travelled += Math.max(LEAST_STRIDE, clearance);
    }
    return Optional.empty();
  }

  private boolean isAhead(Vehicle other) {
    if (direction == null) {
      direction = path.directionAfter(here);
    }
    return other.pose().position().subtract(origin).dot(direction) > 0;
  }

  private boolean passesWithin(double distance, Vehicle other) {
    if (points.isEmpty()) {
      for (double ahead : ReferenceLine.stations(0, range, SPACING)) {
        points.add(path.poseAfter(here + ahead).position());
      }
      box = Vectors.around(points, 0);
    }
    Vector2D at = other.pose().position();
    if (Math.max(box.getMinX() - at.getX(), at.getX() - box.getMaxX()) > distance
        || Math.max(box.getMinY() - at.getY(), at.getY() - box.getMaxY()) > distance) {
      return false;
    }
    for (Vector2D point : points) {
      if (distance(point, other) <= distance) {
        return true;
      }
    }
    return false;
  }

  /** Every part turns about its own centre. */
  private Region outlineAfter(double distance) {
    Pose then = path.poseAfter(here + distance);
    List<Figure> figures = new ArrayList<>();
    for (Vehicle part : parts) {
      Vector2D centre = part.pose().position().add(then.position().subtract(origin));
      figures.addAll(part.shape().placedAt(new Pose(centre, then.heading())).parts());
    }
    return new Region(figures);
  }

  private static double distance(Vector2D point, Vehicle other) {
    return Math.sqrt(other.pose().position().subtract(point).lengthSquared());
  }
}

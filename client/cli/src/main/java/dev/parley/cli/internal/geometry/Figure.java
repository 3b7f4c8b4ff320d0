package dev.parley.cli.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Centroid;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.math.Vector2D;

/** A filled polygon, convex or not; or a disc, which JTS lacks, as a point with a radius. */
public record Figure(Geometry core, double radius) {
  static final GeometryFactory JTS = new GeometryFactory();
  private static final int DISC_CORNERS = 48;

  /** The corners may run either way round. */
  public static Figure polygon(List<Vector2D> corners) {
    return new Figure(JTS.createPolygon(ring(corners)), 0);
  }

  /** The corners, and the first again. */
  public static Coordinate[] ring(List<Vector2D> corners) {
    Coordinate[] ring = new Coordinate[corners.size() + 1];
    Arrays.setAll(ring, i -> corners.get(i % corners.size()).toCoordinate());
    return ring;
  }

  public static Figure rectangle(Pose centre, double length, double width) {
    return polygon(centre.corners(length, width));
  }

  public static Figure disc(Vector2D centre, double radius) {
    return new Figure(JTS.createPoint(centre.toCoordinate()), radius);
  }

  public boolean isDisc() {
    return core.getDimension() == 0;
  }

  /** A disc has none. */
  public List<Vector2D> corners() {
    Coordinate[] ring = core.getCoordinates();
    return Arrays.stream(ring, 0, ring.length - 1).map(Vector2D::new).toList();
  }

  /** The corners, or for a disc those of a polygon that looks like it. */
  public List<Vector2D> outline() {
    return !isDisc()
        ? corners()
        : IntStream.range(0, DISC_CORNERS)
            .mapToObj(i -> new Pose(centre(), 2 * Math.PI * i / DISC_CORNERS).toWorld(radius, 0))
            .toList();
  }

  /** The distance to the boundary: positive outside, negative inside. */
  public double signedDistanceTo(Vector2D point) {
    Coordinate at = point.toCoordinate();
    Coordinate[] ring = core.getCoordinates();
    if (isDisc()) {
      return at.distance(ring[0]) - radius;
    }
    double distance = Distance.pointToSegmentString(at, ring);
    return PointLocation.isInRing(at, ring) ? -distance : distance;
  }

  /** Zero if they touch or overlap. */
  public double distanceTo(Figure other) {
    return Math.max(0, core.distance(other.core) - radius - other.radius);
  }

  /** The centre of area. */
  public Vector2D centre() {
    return new Vector2D(core.getArea() < 1e-12 ? box().centre() : Centroid.getCentroid(core));
  }

  public Envelope box() {
    Envelope box = core.getEnvelopeInternal();
    box.expandBy(radius);
    return box;
  }

  /** Takes this as drawn in the frame of the pose. */
  public Figure placedAt(Pose pose) {
    return isDisc()
        ? disc(pose.toWorld(centre()), radius)
        : polygon(corners().stream().map(pose::toWorld).toList());
  }

  /**
   * The stretches of the line along the pose that lie inside a polygon, as distances ahead of the
   * pose. JTS's overlay would refuse the lanelets that cross themselves.
   */
  public List<Interval> chordsAlong(Pose line) {
    Vector2D ahead = line.direction();
    Coordinate origin = line.position().toCoordinate();
    Coordinate[] ring = core.getCoordinates();
    List<Double> crossings = new ArrayList<>();
    for (int i = 0; i + 1 < ring.length; i++) {
      Vector2D from = new Vector2D(origin, ring[i]);
      Vector2D to = new Vector2D(origin, ring[i + 1]);
      double before = Vectors.cross(ahead, from);
      double after = Vectors.cross(ahead, to);
      if ((before > 0) != (after > 0)) {
        crossings.add(ahead.dot(Vectors.between(from, to, before / (before - after))));
      }
    }
    Collections.sort(crossings);
    return IntStream.range(0, crossings.size() / 2)
        .mapToObj(i -> new Interval(crossings.get(2 * i), crossings.get(2 * i + 1)))
        .toList();
  }
}

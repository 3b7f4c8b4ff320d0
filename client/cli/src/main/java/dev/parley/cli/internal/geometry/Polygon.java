package dev.parley.cli.internal.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A polygon, convex or not, with its corners in either order. */
public record Polygon(List<Point> corners) implements Shape {
  public Polygon {
    corners = List.copyOf(corners);
  }

  public static Polygon rectangle(Pose centre, double length, double width) {
    Point ahead = centre.direction().times(length / 2);
    Point left = centre.direction().turnedLeft().times(width / 2);
    Point front = centre.position().plus(ahead);
    Point rear = centre.position().minus(ahead);
    return new Polygon(
        List.of(front.plus(left), rear.plus(left), rear.minus(left), front.minus(left)));
  }

  /** Counts on past the last corner, so that edge i runs from corner i to corner i + 1. */
  public Point corner(int index) {
    return corners.get(index % corners.size());
  }

  @Override
  public double signedDistanceTo(Point point) {
    double nearest = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int i = 0; i < corners.size(); i++) {
      Point from = corner(i);
      Point to = corner(i + 1);
      nearest = Math.min(nearest, point.distanceToSegment(from, to));
      if ((from.y() > point.y()) != (to.y() > point.y())
          && (to.minus(from).cross(point.minus(from)) > 0) == (to.y() > from.y())) {
        inside = !inside;
      }
    }
    return inside ? -nearest : nearest;
  }

  @Override
  public double distanceTo(Shape other) {
    if (!(other instanceof Polygon polygon)) {
      return other.distanceTo(this);
    }
    double nearest = Math.min(distanceToCornersOf(polygon), polygon.distanceToCornersOf(this));
    return nearest <= 0 || edgesCross(polygon) ? 0 : nearest;
  }

  private double distanceToCornersOf(Polygon other) {
    double nearest = Double.POSITIVE_INFINITY;
    for (Point corner : other.corners) {
      nearest = Math.min(nearest, signedDistanceTo(corner));
    }
    return nearest;
  }

  private boolean edgesCross(Polygon other) {
    for (int i = 0; i < corners.size(); i++) {
      for (int j = 0; j < other.corners.size(); j++) {
        if (separates(corner(i), corner(i + 1), other.corner(j), other.corner(j + 1))
            && separates(other.corner(j), other.corner(j + 1), corner(i), corner(i + 1))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean separates(Point from, Point to, Point first, Point second) {
    Point along = to.minus(from);
    // Without the allowance, rounding makes edges that lie on one line cross.
    return along.cross(first.minus(from)) * along.cross(second.minus(from)) < -1e-14;
  }

  /** The stretches of the line along the pose that lie inside, as distances ahead of the pose. */
  public List<Interval> chordsAlong(Pose line) {
    Point ahead = line.direction();
    List<Double> crossings = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Point from = corner(i).minus(line.position());
      Point to = corner(i + 1).minus(line.position());
      double before = ahead.cross(from);
      double after = ahead.cross(to);
      if ((before > 0) != (after > 0)) {
        crossings.add(ahead.dot(from.towards(to, before / (before - after))));
      }
    }
    Collections.sort(crossings);
    List<Interval> chords = new ArrayList<>();
    for (int i = 0; i + 1 < crossings.size(); i += 2) {
      chords.add(new Interval(crossings.get(i), crossings.get(i + 1)));
    }
    return chords;
  }

  /** Positive if the corners run anticlockwise. */
  public double signedArea() {
    double area = 0;
    for (int i = 1; i + 1 < corners.size(); i++) {
      area += fanArea(i);
    }
    return area;
  }

  @Override
  public Point centre() {
    double area = signedArea();
    if (Math.abs(area) < 1e-12) {
      return box().centre();
    }
    Point moment = Point.ORIGIN;
    for (int i = 1; i + 1 < corners.size(); i++) {
      Point sum = corner(i).minus(corner(0)).plus(corner(i + 1).minus(corner(0)));
      moment = moment.plus(sum.times(fanArea(i) / 3));
    }
    return corner(0).plus(moment.times(1 / area));
  }

  // Measured from a corner, since map coordinates can be in the millions.
  private double fanArea(int index) {
    return corner(index).minus(corner(0)).cross(corner(index + 1).minus(corner(0))) / 2;
  }

  @Override
  public Box box() {
    return Box.around(corners);
  }

  @Override
  public Polygon placedAt(Pose pose) {
    return new Polygon(corners.stream().map(pose::toWorld).toList());
  }
}

package dev.parley.cli.internal.commonroad;

import dev.parley.cli.internal.geometry.Circle;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Shape;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads points, shapes and positions. */
final class ShapeReader {
  static final int MAX_CORNERS = 10_000;

  private ShapeReader() {}

  static Point point(Element point) throws BadInputException {
    return new Point(point.child("x").number(), point.child("y").number());
  }

  static List<Point> points(Element parent, int least) throws BadInputException {
    List<Point> points = new ArrayList<>();
    for (Element point : parent.children("point")) {
      points.add(point(point));
    }
    if (points.size() < least || points.size() > MAX_CORNERS) {
      throw parent.fault(
          "expected %s to %s points, got %s".formatted(least, MAX_CORNERS, points.size()));
    }
    return points;
  }

  /** The union of the shapes and the lanelets that an element lists. */
  static Region region(Element parent, Map<Long, Lanelet> lanelets) throws BadInputException {
    List<Shape> parts = new ArrayList<>();
    for (Element part : parent.children()) {
      switch (part.name()) {
        case "rectangle" -> parts.add(rectangle(part));
        case "circle" -> parts.add(new Circle(centre(part), part.child("radius").positiveNumber()));
        case "polygon" -> parts.add(new Polygon(points(part, 3)));
        case "shape", "shapeGroup" -> parts.addAll(region(part, lanelets).parts());
        case "lanelet" -> parts.add(lanelet(part, lanelets).outline());
        default -> throw part.fault("expected <rectangle>, <circle> or <polygon> here");
      }
    }
    if (parts.isEmpty()) {
      throw parent.fault("expected <rectangle>, <circle> or <polygon> inside it, got none");
    }
    return new Region(parts);
  }

  /** A point, or else the middle of an uncertain position. */
  static Point position(Element position, Map<Long, Lanelet> lanelets) throws BadInputException {
    Element point = position.optionalChild("point");
    if (point != null) {
      return point(point);
    }
    List<Element> references = position.children("lanelet");
    if (!references.isEmpty()) {
      Polyline centreline = lanelet(references.get(0), lanelets).centreline();
      return centreline.pointAt(centreline.length() / 2);
    }
    List<Shape> parts = region(position, lanelets).parts();
    Point sum = parts.stream().map(Shape::centre).reduce(Point.ORIGIN, Point::plus);
    return sum.times(1.0 / parts.size());
  }

  private static Lanelet lanelet(Element reference, Map<Long, Lanelet> lanelets)
      throws BadInputException {
    long id = reference.idAttribute("ref");
    Lanelet lanelet = lanelets.get(id);
    if (lanelet == null) {
      throw reference.fault("expected the id of a lanelet, got " + id);
    }
    return lanelet;
  }

  private static Polygon rectangle(Element rectangle) throws BadInputException {
    Element orientation = rectangle.optionalChild("orientation");
    return Polygon.rectangle(
        new Pose(centre(rectangle), orientation == null ? 0 : orientation.number()),
        rectangle.child("length").positiveNumber(),
        rectangle.child("width").positiveNumber());
  }

  private static Point centre(Element shape) throws BadInputException {
    Element centre = shape.optionalChild("center");
    return centre == null ? Point.ORIGIN : point(centre);
  }
}

package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.input.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.math.Vector2D;

/** Reads points, shapes and positions. */
final class ShapeReader {
  static final int MAX_CORNERS = 10_000;

  private ShapeReader() {}

  static Vector2D point(XmlElement point) throws BadInputException {
    return new Vector2D(point.child("x").number(), point.child("y").number());
  }

  static List<Vector2D> points(XmlElement parent, int least) throws BadInputException {
    List<Vector2D> points = new ArrayList<>();
    for (XmlElement point : parent.children("point")) {
      points.add(point(point));
    }
    if (points.size() < least || points.size() > MAX_CORNERS) {
      throw parent.fault(
          "expected %s to %s points, got %s".formatted(least, MAX_CORNERS, points.size()));
    }
    return points;
  }

  /** The union of the shapes and the lanelets that an element lists. */
  static Region region(XmlElement parent, Map<Long, Lanelet> lanelets) throws BadInputException {
    List<Figure> parts = new ArrayList<>();
    for (XmlElement part : parent.children()) {
      switch (part.name()) {
        case "rectangle" -> parts.add(rectangle(part));
        case "circle" ->
            parts.add(Figure.disc(centre(part), part.child("radius").positiveNumber()));
        case "polygon" -> parts.add(Figure.polygon(points(part, 3)));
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
  static Vector2D position(XmlElement position, Map<Long, Lanelet> lanelets)
      throws BadInputException {
    XmlElement point = position.optionalChild("point");
    if (point != null) {
      return point(point);
    }
    List<XmlElement> references = position.children("lanelet");
    if (!references.isEmpty()) {
      ReferenceLine centreline = lanelet(references.get(0), lanelets).centreline();
      return centreline.pointAt(centreline.length() / 2);
    }
    List<Figure> parts = region(position, lanelets).parts();
    Vector2D sum = parts.stream().map(Figure::centre).reduce(Vectors.ORIGIN, Vector2D::add);
    return sum.multiply(1.0 / parts.size());
  }

  private static Lanelet lanelet(XmlElement reference, Map<Long, Lanelet> lanelets)
      throws BadInputException {
    long id = reference.idAttribute("ref");
    Lanelet lanelet = lanelets.get(id);
    if (lanelet == null) {
      throw reference.fault("expected the id of a lanelet, got " + id);
    }
    return lanelet;
  }

  private static Figure rectangle(XmlElement rectangle) throws BadInputException {
    XmlElement orientation = rectangle.optionalChild("orientation");
    return Figure.rectangle(
        new Pose(centre(rectangle), orientation == null ? 0 : orientation.number()),
        rectangle.child("length").positiveNumber(),
        rectangle.child("width").positiveNumber());
  }

  private static Vector2D centre(XmlElement shape) throws BadInputException {
    XmlElement centre = shape.optionalChild("center");
    return centre == null ? Vectors.ORIGIN : point(centre);
  }
}

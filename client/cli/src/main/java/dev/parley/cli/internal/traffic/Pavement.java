package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.commonroad.Lanelet;
import dev.parley.cli.internal.geometry.Box;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.road.RoadMap;
import java.util.ArrayList;
import java.util.List;

/** Decides whether the road covers an outline, by cutting away from it every piece of road. */
final class Pavement {
  /** Each piece is grown by this, which closes cracks of twice as much between lanelets. */
  static final double TOLERANCE = 0.05;

  private static final double NEGLIGIBLE_AREA = 1e-8;

  /** The points that lie no further along the normal, from the origin, than the limit. */
  private record HalfPlane(Point origin, Point normal, double limit) {
    double excess(Point point) {
      return normal.dot(point.minus(origin)) - limit;
    }
  }

  private final RoadMap map;

  Pavement(RoadMap map) {
    this.map = map;
  }

  boolean covers(Polygon convex) {
    Box box = convex.box();
    List<Polygon> bare = List.of(convex);
    for (Lanelet lanelet : map.drivableNear(box, 2 * TOLERANCE)) {
      List<Point> left = lanelet.leftBound();
      List<Point> right = lanelet.rightBound();
      for (int i = 0; i + 1 < left.size() && !bare.isEmpty(); i++) {
        List<Point> quad = List.of(left.get(i), right.get(i), right.get(i + 1), left.get(i + 1));
        if (Box.around(quad).isNear(box, 2 * TOLERANCE)) {
          bare = withoutQuad(bare, new Polygon(quad));
        }
      }
    }
    if (!bare.isEmpty()) {
      for (Polygon apron : map.apronsNear(box)) {
        bare = withoutQuad(bare, apron);
      }
    }
    return bare.isEmpty();
  }

  private static List<Polygon> withoutQuad(List<Polygon> bare, Polygon quad) {
    // If it is not convex, only one diagonal lies inside it.
    int from = triangle(quad, 0).signedArea() * triangle(quad, 2).signedArea() >= 0 ? 0 : 1;
    return without(without(bare, grown(triangle(quad, from))), grown(triangle(quad, from + 2)));
  }

  private static Polygon triangle(Polygon quad, int first) {
    return new Polygon(List.of(quad.corner(first), quad.corner(first + 1), quad.corner(first + 2)));
  }

  /** Sides across each edge's direction too keep a sharp corner from growing into a spike. */
  private static List<HalfPlane> grown(Polygon triangle) {
    Point origin = triangle.corner(0);
    List<HalfPlane> sides = new ArrayList<>();
    for (int quarter = 1; quarter <= 4; quarter++) {
      for (int i = 0; i < 3; i++) {
        double edge = triangle.corner(i + 1).minus(triangle.corner(i)).angle();
        Point normal = Point.unit(edge + quarter * Math.PI / 2);
        double reach = 0;
        for (Point corner : triangle.corners()) {
          reach = Math.max(reach, normal.dot(corner.minus(origin)));
        }
        sides.add(new HalfPlane(origin, normal, reach + TOLERANCE));
      }
    }
    return sides;
  }

  private static List<Polygon> without(List<Polygon> pieces, List<HalfPlane> convex) {
    List<Polygon> remaining = new ArrayList<>();
    for (Polygon piece : pieces) {
      List<Polygon> offcuts = new ArrayList<>();
      Polygon inside = piece;
      for (HalfPlane side : convex) {
        Polygon outside = clip(inside, side, 1);
        if (hasArea(outside)) {
          offcuts.add(outside);
          inside = clip(inside, side, -1);
        }
      }
      // A piece that loses nothing stays whole, or the pieces would multiply.
      remaining.addAll(hasArea(inside) ? offcuts : List.of(piece));
    }
    return remaining;
  }

  private static boolean hasArea(Polygon polygon) {
    return Math.abs(polygon.signedArea()) > NEGLIGIBLE_AREA;
  }

  /** The part whose excess has the sign. */
  private static Polygon clip(Polygon convex, HalfPlane side, int sign) {
    List<Point> kept = new ArrayList<>();
    for (int i = 0; i < convex.corners().size(); i++) {
      double here = sign * side.excess(convex.corner(i));
      double next = sign * side.excess(convex.corner(i + 1));
      if (here > 0) {
        kept.add(convex.corner(i));
      }
      if ((here > 0) != (next > 0)) {
        kept.add(convex.corner(i).towards(convex.corner(i + 1), here / (here - next)));
      }
    }
    return new Polygon(kept);
  }
}

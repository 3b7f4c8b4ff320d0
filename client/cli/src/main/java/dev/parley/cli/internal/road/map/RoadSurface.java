package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/**
 * Decides whether the road covers an outline, by cutting away from it every piece of road. JTS's
 * overlay would refuse the lanelets that cross themselves.
 */
public final class RoadSurface {
  /** Each piece is grown by this, which closes cracks of twice as much between lanelets. */
  static final double TOLERANCE = 0.05;

  private static final double NEGLIGIBLE_AREA = 1e-8;

  /** The points that lie no further along the normal, from the origin, than the limit. */
  private record HalfPlane(Vector2D origin, Vector2D normal, double limit) {
    double excess(Vector2D point) {
      return normal.dot(point.subtract(origin)) - limit;
    }
  }

  private final RoadMap map;

  public RoadSurface(RoadMap map) {
    this.map = map;
  }

  public boolean covers(List<Vector2D> convex) {
    Envelope box = Vectors.around(convex, 2 * TOLERANCE);
    List<List<Vector2D>> bare = List.of(convex);
    for (Lane lane : map.drivableIn(box).toList()) {
      List<Vector2D> left = lane.lanelet.leftBound();
      List<Vector2D> right = lane.lanelet.rightBound();
      for (int i = 0; i + 1 < left.size() && !bare.isEmpty(); i++) {
        List<Vector2D> quad = List.of(left.get(i), right.get(i), right.get(i + 1), left.get(i + 1));
        if (Vectors.around(quad, 0).intersects(box)) {
          bare = withoutQuad(bare, quad);
        }
      }
    }
    if (!bare.isEmpty()) {
      for (Lane lane : map.drivableIn(Vectors.around(convex, OpenEnds.APRON_LENGTH)).toList()) {
        for (Figure apron : map.openEnds().apronsOf(lane)) {
          bare = withoutQuad(bare, apron.corners());
        }
      }
    }
    return bare.isEmpty();
  }

  private static List<List<Vector2D>> withoutQuad(List<List<Vector2D>> bare, List<Vector2D> quad) {
    // If it is not convex, only one diagonal lies inside it.
    int from = signedArea(triangle(quad, 0)) * signedArea(triangle(quad, 2)) >= 0 ? 0 : 1;
    return without(without(bare, grown(triangle(quad, from))), grown(triangle(quad, from + 2)));
  }

  private static List<Vector2D> triangle(List<Vector2D> quad, int first) {
    return List.of(quad.get(first), quad.get((first + 1) % 4), quad.get((first + 2) % 4));
  }

  private static double signedArea(List<Vector2D> polygon) {
    return polygon.isEmpty() ? 0 : Area.ofRingSigned(Figure.ring(polygon));
  }

  /** Sides across each edge's direction too keep a sharp corner from growing into a spike. */
  private static List<HalfPlane> grown(List<Vector2D> triangle) {
    Vector2D origin = triangle.get(0);
    List<HalfPlane> sides = new ArrayList<>();
    for (int quarter = 1; quarter <= 4; quarter++) {
      for (int i = 0; i < 3; i++) {
        double edge = triangle.get((i + 1) % 3).subtract(triangle.get(i)).angle();
        Vector2D normal = Vectors.unit(edge + quarter * Math.PI / 2);
        double reach = 0;
        for (Vector2D corner : triangle) {
          reach = Math.max(reach, normal.dot(corner.subtract(origin)));
        }
        sides.add(new HalfPlane(origin, normal, reach + TOLERANCE));
      }
    }
    return sides;
  }

  private static List<List<Vector2D>> without(List<List<Vector2D>> pieces, List<HalfPlane> convex) {
    List<List<Vector2D>> remaining = new ArrayList<>();
    for (List<Vector2D> piece : pieces) {
      List<List<Vector2D>> offcuts = new ArrayList<>();
      List<Vector2D> inside = piece;
      for (HalfPlane side : convex) {
        List<Vector2D> outside = clip(inside, side, 1);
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

  private static boolean hasArea(List<Vector2D> polygon) {
    return Math.abs(signedArea(polygon)) > NEGLIGIBLE_AREA;
  }

  /** The part whose excess has the sign. */
  private static List<Vector2D> clip(List<Vector2D> convex, HalfPlane side, int sign) {
    List<Vector2D> kept = new ArrayList<>();
    for (int i = 0; i < convex.size(); i++) {
      Vector2D following = convex.get((i + 1) % convex.size());
      double here = sign * side.excess(convex.get(i));
      double next = sign * side.excess(following);
      if (here > 0) {
        kept.add(convex.get(i));
      }
      if ((here > 0) != (next > 0)) {
        kept.add(Vectors.between(convex.get(i), following, here / (here - next)));
      }
    }
    return kept;
  }
}

package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Headings;
import dev.parley.solver.internal.terms.Edge;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the game's boundaries say of the road ahead of a stranger. It is taken to bend as far as the
 * edges on its left and its right agree, so a lane that ends, or the corners of a junction, turn
 * nobody.
 */
public final class Roadside {
  private static final double WIDEST_METRES = 20;

  /** The most by which a stranger may point away from an edge, or two edges from each other. */
  private static final double ASKEW = 0.35;

  /** A bend that is slighter than this over a whole way is left to the stranger's own motion. */
  private static final double SLIGHTEST = 0.05;

  private static final double ALIGNING_SECONDS = 1;

  private final Map<Boundary, Edge> edges = new LinkedHashMap<>();
  private boolean hasCorners;

  /** Keeps the edges that an edit has left alone. */
  void edit(Game game) {
    Set<Boundary> present = new LinkedHashSet<>(game.boundaries());
    game.players().forEach(player -> present.addAll(player.boundaries()));
    edges.keySet().retainAll(present);
    present.forEach(boundary -> edges.computeIfAbsent(boundary, Edge::new));
    hasCorners = present.stream().anyMatch(boundary -> boundary.points().size() > 2);
  }

  /** False only if {@link #lead} would be. It is far quicker. */
  boolean mayBend(RoadUser user) {
    Edge left = hasCorners ? nearest(user, 1, user.outlook.caution.metre()) : null;
    return left != null && bendsAhead(left, 1, user);
  }

  private static boolean bendsAhead(Edge edge, int side, RoadUser user) {
    double half = 0.5 * Forecast.lengthOfWay(user);
    double course = user.course();
    double ahead =
        direction(edge, side, user.x + half * user.cos, user.y + half * user.sin, course);
    return Math.abs(ahead - direction(edge, side, user.x, user.y, course)) >= SLIGHTEST;
  }

  /** Lays a way that has been begun, and returns whether the stranger is on a road that bends. */
  boolean lead(Way way, RoadUser user, double metre) {
    Edge left = hasCorners ? nearest(user, 1, metre) : null;
    Edge right = left == null ? null : nearest(user, -1, metre);
    if (left == null
        || right == null
        || !bendsAhead(left, 1, user)
        || !bendsAhead(right, -1, user)) {
      return false;
    }
    double course = user.course();
    double firstLeft = direction(left, 1, user.x, user.y, course);
    double firstRight = direction(right, -1, user.x, user.y, course);
    double first = 0.5 * (firstLeft + firstRight);
    double reach = ALIGNING_SECONDS * Math.max(user.speed(), 3 * metre);
    double road = first;
    double heading = course;
    boolean parallel = true;
    for (int i = 0; i < Way.PIECES; i++) {
      if (parallel) {
        double x = way.xOf(i) + 0.5 * way.spacing() * Trig.cos(heading);
        double y = way.yOf(i) + 0.5 * way.spacing() * Trig.sin(heading);
        double onLeft = direction(left, 1, x, y, road);
        double onRight = direction(right, -1, x, y, road);
        parallel = Math.abs(onLeft - onRight) < ASKEW;
        boolean agree = (onLeft - first) * (onRight - first) > 0;
        road = parallel && agree ? 0.5 * (onLeft + onRight) : road;
      }
      heading = road + (course - first) * RateFilter.decay((i + 0.5) * way.spacing() / reach);
      way.lay(i, heading);
    }
    return Math.abs(road - first) > SLIGHTEST;
  }

  /** How far it is to the edge on the left (1) or the right (−1) of a place and a direction. */
  public double room(double x, double y, double cos, double sin, int side) {
    double least = Double.POSITIVE_INFINITY;
    double room = Double.POSITIVE_INFINITY;
    for (Edge edge : edges.values()) {
      double distance = edge.locate(x, y);
      if (Math.abs(distance) < least
          && side * (edge.normalX() * sin - edge.normalY() * cos) > 0.5) {
        least = Math.abs(distance);
        room = distance;
      }
    }
    return room;
  }

  /** Whether an edge that a stranger is clear of now cuts into its way, within some distance. */
  public boolean cutsInto(Forecast stranger, double distance) {
    Way way = stranger.way();
    way.moveTo(distance);
    double half = stranger.user.outline.halfWidth();
    for (Edge edge : edges.values()) {
      if (edge.locate(way.x, way.y) < 0.5 * half
          && edge.locate(stranger.user.x, stranger.user.y) > 0.5 * half) {
        return true;
      }
    }
    return false;
  }

  /** The nearest edge that runs beside the stranger on its left (1) or its right (−1). */
  private @Nullable Edge nearest(RoadUser user, int side, double metre) {
    Edge nearest = null;
    double least = WIDEST_METRES * metre;
    for (Edge edge : edges.values()) {
      double distance = edge.locate(user.x, user.y);
      double facing = side * (edge.normalX() * user.sin - edge.normalY() * user.cos);
      if (distance > 0 && distance < least && facing > 1 - 0.5 * ASKEW * ASKEW) {
        least = distance;
        nearest = edge;
      }
    }
    return nearest;
  }

  /** That of an edge abreast of a point, as the angle that is nearest to another. */
  private static double direction(Edge edge, int side, double x, double y, double near) {
    edge.locate(x, y);
    return near + Headings.wrap(Math.atan2(side * edge.normalX(), -side * edge.normalY()) - near);
  }
}

package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Model;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.internal.expression.Trig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The direction of a player's route, to which it keeps parallel while it brakes. */
final class RouteDirection {
  /** A player that is turned further from its route than this is not following it. */
  private static final double ASTRAY = Math.PI / 4;

  private static final double LOOK_AHEAD_SECONDS = 0.4;

  private final Agent agent;
  private final Layout layout;

  /** None, for a player with no route or no heading. */
  private final Point[] points;

  /** How far along each point is. */
  private final double[] along;

  /** A bicycle's course leads its heading by this much of the way. */
  private final double lead;

  private int segment;
  private double progress;

  RouteDirection(Agent agent, Layout layout) {
    this.agent = agent;
    this.layout = layout;
    List<Point> distinct = new ArrayList<>();
    for (Point point : agent.player.cost().route().map(Route::points).orElse(List.of())) {
      if (distinct.isEmpty() || distance(distinct.get(distinct.size() - 1), point) > 0) {
        distinct.add(point);
      }
    }
    points =
        agent.heading >= 0 && distinct.size() > 1 ? distinct.toArray(Point[]::new) : new Point[0];
    along = new double[points.length];
    for (int i = 1; i < points.length; i++) {
      along[i] = along[i - 1] + distance(points[i - 1], points[i]);
    }
    lead = agent.player.model() instanceof Model.Bicycle car ? car.rearLength() : 0;
  }

  private static double distance(Point a, Point b) {
    return Math.hypot(b.x() - a.x(), b.y() - a.y());
  }

  /** Finds the nearest point: anywhere that runs the player's way, or else near the last. */
  void locate(double[] z, int x, boolean anywhere) {
    if (points.length == 0) {
      return;
    }
    double east = z[x] + layout.origin[0];
    double north = z[x + 1] + layout.origin[1];
    double least = Double.POSITIVE_INFINITY;
    segment = anywhere ? 0 : segment;
    for (int i = 0; anywhere && i < points.length - 1; i++) {
      double gap = project(i, east, north);
      if (gap < least && runsAlong(i, z[x + agent.heading])) {
        least = gap;
        segment = i;
      }
    }
    for (int way = 1; way >= -1; way -= 2) {
      while (segment + way >= 0
          && segment + way < points.length - 1
          && project(segment + way, east, north) < project(segment, east, north)) {
        segment += way;
      }
    }
    project(segment, east, north);
  }

  private boolean runsAlong(int i, double heading) {
    double ahead =
        (points[i + 1].x() - points[i].x()) * Trig.cos(heading)
            + (points[i + 1].y() - points[i].y()) * Trig.sin(heading);
    return Math.abs(ahead) >= Trig.cos(ASTRAY) * (along[i + 1] - along[i]);
  }

  /** Sets the progress to the nearest point of a segment, and returns the squared distance. */
  private double project(int i, double east, double north) {
    double length = along[i + 1] - along[i];
    double cos = (points[i + 1].x() - points[i].x()) / length;
    double sin = (points[i + 1].y() - points[i].y()) / length;
    double dx = east - points[i].x();
    double dy = north - points[i].y();
    double into = Math.max(0, Math.min(length, dx * cos + dy * sin));
    progress = along[i] + into;
    return (dx - into * cos) * (dx - into * cos) + (dy - into * sin) * (dy - into * sin);
  }

  /** The yaw rate per unit of speed that turns it the way of the lane ahead, or zero. */
  double curvature(double[] z, int x, double speed) {
    if (points.length == 0 || speed == 0) {
      return 0;
    }
    double heading = z[x + agent.heading];
    double cos = Math.signum(speed) * Trig.cos(heading);
    double sin = Math.signum(speed) * Trig.sin(heading);
    double way =
        Math.signum(
            (points[segment + 1].x() - points[segment].x()) * cos
                + (points[segment + 1].y() - points[segment].y()) * sin);
    double ahead =
        Math.max(agent.radius, Math.abs(speed) * Math.max(LOOK_AHEAD_SECONDS, 3 * layout.dt));
    // A chord has the direction that an arc has at its middle.
    double end = progress + 2 * way * ahead;
    double dx = coordinate(end, true) - coordinate(progress, true);
    double dy = coordinate(end, false) - coordinate(progress, false);
    double turn = Math.atan2(cos * dy - sin * dx, cos * dx + sin * dy);
    boolean followed = Math.abs(turn) < ASTRAY && dx * dx + dy * dy > ahead * ahead / 4;
    return followed ? Math.signum(speed) * turn / (ahead + lead) : 0;
  }

  private double coordinate(double distance, boolean east) {
    int found = Arrays.binarySearch(along, distance);
    int i = Math.max(0, Math.min(points.length - 2, found >= 0 ? found : -found - 2));
    double share = Math.max(0, Math.min(1, (distance - along[i]) / (along[i + 1] - along[i])));
    double from = east ? points[i].x() : points[i].y();
    return from + share * ((east ? points[i + 1].x() : points[i + 1].y()) - from);
  }
}

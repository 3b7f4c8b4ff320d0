package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.game.Waypoint;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Layout;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The track of an obstacle that follows waypoints. */
final class WaypointTrack extends Track {
  private static final double TURN = 2 * Math.PI;

  private final Supplier<List<Waypoint>> latest;
  private List<Waypoint> path;

  /** The direction of travel on the leg that each waypoint begins. */
  private double[] courses;

  private final Layout layout;

  // What the arrays were filled for.
  private double clock = Double.NaN;
  private double originX;
  private double originY;

  WaypointTrack(List<Waypoint> path, Layout layout) {
    this(() -> path, layout);
  }

  WaypointTrack(Supplier<List<Waypoint>> latest, Layout layout) {
    super(layout);
    this.latest = latest;
    path = latest.get();
    this.layout = layout;

    courses = courses(path);
  }

  static WaypointTrack fixed(Point place, Layout layout) {
    return new WaypointTrack(List.of(new Waypoint(0, place, OptionalDouble.empty())), layout);
  }

  /** A leg that does not move takes that of the next that does, or else of the last. */
  private static double[] courses(List<Waypoint> path) {
    double[] courses = new double[path.size()];
    double course = 0;
    int unset = 0;
    for (int i = 1; i < courses.length; i++) {
      double dx = path.get(i).position().x() - path.get(i - 1).position().x();
      double dy = path.get(i).position().y() - path.get(i - 1).position().y();
      if (dx != 0 || dy != 0) {
        course = Math.atan2(dy, dx);
        Arrays.fill(courses, unset, i, course);
        unset = i;
      }
    }
    Arrays.fill(courses, unset, courses.length, course);
    return courses;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A new path is a new list.
  void refresh() {
    if (latest.get() != path) {
      path = latest.get();
      courses = courses(path);
    } else if (clock == layout.environment.clock
        && originX == layout.origin[0]
        && originY == layout.origin[1]) {
      return;
    }
    clock = layout.environment.clock;
    originX = layout.origin[0];
    originY = layout.origin[1];
    for (int k = 0, leg = 0; k <= layout.steps; k++) {
      while (leg + 2 < path.size() && path.get(leg + 1).time() - clock <= k * layout.dt) {
        leg++;
      }
      place(k, leg, Math.min(leg + 1, path.size() - 1));
    }
  }

  private void place(int k, int early, int late) {
    double begins = path.get(early).time();
    double share =
        early == late ? 0 : (clock - begins + k * layout.dt) / (path.get(late).time() - begins);
    Point from = path.get(early).position();
    Point to = path.get(late).position();
    position[3 * k] = from.x() - originX + share * (to.x() - from.x());
    position[3 * k + 1] = from.y() - originY + share * (to.y() - from.y());
    position[3 * k + 2] = from.z() + share * (to.z() - from.z());
    double first = path.get(early).heading().orElse(courses[early]);
    double turn = path.get(late).heading().orElse(courses[early]) - first;
    double heading =
        first + Math.max(0, Math.min(1, share)) * (turn - TURN * Math.rint(turn / TURN));
    facing[3 * k] = Trig.cos(heading);
    facing[3 * k + 1] = Trig.sin(heading);
  }
}

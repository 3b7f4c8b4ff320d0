package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Intent;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.StopLine;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Headings;
import java.util.List;

/** An intent's route, and where a stranger is on it as of the last {@link #locate}. */
final class IntentLine {
  /** The distance over which a stranger comes back to the line: these seconds, or these metres. */
  private static final double RETURN_SECONDS = 0.7;

  private static final double RETURN_METRES = 3;
  private static final double STEEPEST = 0.6;

  final String name;
  final RightOfWay rightOfWay;
  double offset;
  double angle;

  /** In a bend, a vehicle's heading may be this far behind the line's. */
  double lag;

  private final double[] xs;
  private final double[] ys;
  private final double[] stations;
  private final double[] speeds;
  private final List<StopLine> stopLines;
  private final int pieces;
  private final double topSpeed;
  private int piece;
  private double station;

  // The result of moveTo.
  private int cursor;
  private double x;
  private double y;

  IntentLine(Intent intent) {
    name = intent.name();
    rightOfWay = intent.rightOfWay();
    Route route = intent.route();
    stopLines = route.stopLines();
    List<Point> points = route.points();
    speeds = route.speeds();
    xs = new double[speeds.length];
    ys = new double[speeds.length];
    stations = new double[speeds.length];
    int last = -1;
    double top = 0;
    for (int i = 0; i < speeds.length; i++) {
      Point point = points.get(i);
      double step =
          last < 0 ? 0 : Math.sqrt(square(point.x() - xs[last]) + square(point.y() - ys[last]));
      if (last < 0 || step > 0) {
        last++;
        xs[last] = point.x();
        ys[last] = point.y();
        stations[last] = last == 0 ? 0 : stations[last - 1] + step;
        speeds[last] = Math.abs(speeds[i]);
        top = Math.max(top, speeds[last]);
      }
    }
    pieces = last;
    topSpeed = top;
  }

  int points() {
    return xs.length + stopLines.size();
  }

  private static double square(double value) {
    return value * value;
  }

  /** A piece that runs the other way counts as further off, so that a route may double back. */
  void locate(double px, double py, double heading, double metre) {
    double cos = Trig.cos(heading);
    double sin = Trig.sin(heading);
    double least = Double.POSITIVE_INFINITY;
    offset = Double.POSITIVE_INFINITY;
    for (int i = 0; i < pieces; i++) {
      double length = stations[i + 1] - stations[i];
      double ex = (xs[i + 1] - xs[i]) / length;
      double ey = (ys[i + 1] - ys[i]) / length;
      double along = ex * (px - xs[i]) + ey * (py - ys[i]);
      double across = ex * (py - ys[i]) - ey * (px - xs[i]);
      double within = Math.max(i == 0 ? along : 0, along);
      within = Math.min(i == pieces - 1 ? within : length, within);
      double squared = square(across) + square(along - within);
      double misfit = squared + 4 * metre * metre * (1 - ex * cos - ey * sin);
      if (misfit < least) {
        least = misfit;
        piece = i;
        station = stations[i] + within;
        offset = Math.copySign(Math.sqrt(squared), across);
      }
    }
    // The direction of a chord, since the route may have corners that no vehicle turns.
    cursor = piece;
    moveTo(station - 2 * metre);
    double fromX = x;
    double fromY = y;
    moveTo(station + 2 * metre);
    double chord = Math.atan2(y - fromY, x - fromX);
    angle = Headings.wrap(heading - chord);
    moveTo(station - 6 * metre);
    lag = Math.abs(Headings.wrap(chord - Math.atan2(fromY - y, fromX - x)));
  }

  private void moveTo(double along) {
    while (cursor > 0 && stations[cursor] > along) {
      cursor--;
    }
    while (cursor + 1 < pieces && stations[cursor + 1] < along) {
      cursor++;
    }
    double share = (along - stations[cursor]) / (stations[cursor + 1] - stations[cursor]);
    x = xs[cursor] + share * (xs[cursor + 1] - xs[cursor]);
    y = ys[cursor] + share * (ys[cursor + 1] - ys[cursor]);
  }

  /** Lays a way that has been begun, from the stranger back on to the line and along it. */
  void trace(Way way, double heading, double speed, double metre) {
    double reach = Math.max(RETURN_SECONDS * speed, RETURN_METRES * metre);
    double slope = offset / reach + Math.max(-STEEPEST, Math.min(STEEPEST, angle));
    double leftX = -Trig.sin(heading - angle);
    double leftY = Trig.cos(heading - angle);
    double before = heading;
    cursor = piece;
    double along = 0;
    for (int i = 0; i < Way.PIECES; i++) {
      // Aim at the point that is a piece and a half away, which also rounds the corners.
      double targetX = 0;
      double targetY = 0;
      for (int tries = 0; tries < 8; tries++) {
        moveTo(station + along);
        double aside = (offset + slope * along) * RateFilter.decay(along / reach);
        targetX = x + aside * leftX;
        targetY = y + aside * leftY;
        double lack =
            1.5 * way.spacing()
                - Math.sqrt(square(targetX - way.xOf(i)) + square(targetY - way.yOf(i)));
        if (lack < 0.1 * way.spacing()) {
          break;
        }
        along += lack;
      }
      before = way.layToward(i, targetX, targetY, before);
    }
  }

  /** The steady braking that it needs for the lower speeds ahead, from some way further on. */
  double brakingNeeded(double ahead, double speed) {
    double need = 0;
    double from = station + ahead;
    for (int i = Math.max(1, piece); i <= pieces; i++) {
      boolean slows = speeds[i] < speeds[i - 1] && speeds[i] < speed;
      if (slows && stations[i] > from) {
        need = Math.max(need, (speed * speed - square(speeds[i])) / (2 * (stations[i] - from)));
      }
    }
    return need;
  }

  /**
   * How far the stranger can go until its front is at a stop line that closes before it can be
   * there, stays closed for the outlook's time, and that it is seen to be able to stop at. Infinite
   * if there is none.
   */
  double roomToStopLine(RoadUser user) {
    double now = user.outlook.start;
    double least = Double.POSITIVE_INFINITY;
    for (StopLine line : stopLines) {
      double room = line.distance() - station - user.outline.halfLength();
      // One who has come up to a stop sign may have made its stop already.
      boolean closed =
          Double.isFinite(line.waitSeconds())
              ? room > 2 * user.outline.halfLength()
              : line.closesAt()
                      <= now + Math.max(0, room) / (user.speed() + user.outlook.caution.speedGain())
                  && line.opensAt() > now + user.outlook.seconds;
      least = closed && user.canStopWithin(room) ? Math.min(least, room) : least;
    }
    return least;
  }

  /** Whether the route has it stand, some way further on. */
  boolean standsAt(double ahead) {
    cursor = piece;
    moveTo(station + ahead);
    return topSpeed > 0
        && speeds[cursor + 1] == 0
        && (speeds[cursor] == 0 || station + ahead >= stations[cursor + 1]);
  }
}

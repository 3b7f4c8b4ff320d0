package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import java.util.List;

/**
 * A steered player's line for some way ahead, well beyond its horizon, and the room on each side of
 * it.
 */
final class RoadAhead {
  static final double LOOKING_METRES = 100;

  final Way line = new Way();

  /** By piece, the offsets between which the road is free. */
  final double[] left = new double[Way.PIECES];

  final double[] right = new double[Way.PIECES];

  private final Outlook outlook;
  private final double[] xs = new double[Way.PIECES + 1];
  private final double[] ys = new double[Way.PIECES + 1];
  private final double[] speeds = new double[Way.PIECES + 1];

  RoadAhead(Outlook outlook) {
    this.outlook = outlook;
  }

  /** {@code point} begins at the player's step 0. */
  void lay(Guide guide, Iterate point) {
    double range = LOOKING_METRES * outlook.caution.metre();
    guide.trace(point, range / Way.PIECES, xs, ys, speeds);
    double[] origin = point.layout.origin;
    line.begin(xs[0] + origin[0], ys[0] + origin[1], range);
    double heading = 0;
    for (int i = 0; i < Way.PIECES; i++) {
      heading = line.layToward(i, xs[i + 1] + origin[0], ys[i + 1] + origin[1], heading);
    }
  }

  /** Finds the room between the road's edges and those who are parked, or wait in front. */
  void survey(List<RoadUser> near) {
    for (int i = 0; i < Way.PIECES; i++) {
      line.moveTo((i + 0.5) * line.spacing());
      left[i] = outlook.roadside.room(line.x, line.y, line.cos, line.sin, 1);
      right[i] = -outlook.roadside.room(line.x, line.y, line.cos, line.sin, -1);
    }
    for (RoadUser user : near) {
      line.locate(user.x, user.y);
      double half = user.outline.halfLength();
      boolean queues =
          user.speed() < outlook.caution.metre() && user.alignment(line.cos, line.sin) > 0;
      if ((queues || !user.hasMoved())
          && !user.isWalker()
          && line.station > -half
          && line.station < line.length()) {
        for (int i = piece(line.station - half); i <= piece(line.station + half); i++) {
          narrow(i, line.offset - user.outline.halfWidth(), line.offset + user.outline.halfWidth());
        }
      }
    }
  }

  private void narrow(int piece, double low, double high) {
    if (left[piece] - high > low - right[piece]) {
      right[piece] = Math.max(right[piece], high);
    } else {
      left[piece] = Math.min(left[piece], low);
    }
  }

  /** From the line to the further edge. */
  double roomBeside(int piece) {
    return Math.max(left[piece], -right[piece]);
  }

  double width(int piece) {
    return left[piece] - right[piece];
  }

  int piece(double station) {
    return (int) Math.max(0, Math.min(Way.PIECES - 1, station / line.spacing()));
  }

  /** For the player to come so far, if it speeds up to the speed that it wants there. */
  double secondsFor(double distance, double speed) {
    double wanted = Math.max(speeds[piece(distance)], outlook.caution.metre());
    double acceleration = Math.max(outlook.caution.acceleration(), 0.5 * outlook.caution.metre());
    double reached = Math.min(wanted, Math.sqrt(speed * speed + 2 * acceleration * distance));
    double gain = Math.max(0, reached - speed);
    return (distance + 0.5 * gain * gain / acceleration)
        / Math.max(reached, 0.5 * (reached + speed));
  }
}

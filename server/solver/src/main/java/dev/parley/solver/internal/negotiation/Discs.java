package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Reach;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.DiscCover;

/**
 * Gaps between the rows of discs that the game keeps apart, with the 2% that it adds between steps.
 */
final class Discs {
  private static final double STRETCH = 1.02;

  private Discs() {}

  static double leastGap(Footprints player, Forecast forecast, int steps) {
    return leastGap(player, 1, forecast, steps);
  }

  /** The same if the player stayed where it is. */
  static double leastGapAtRest(Footprints player, Forecast forecast, int steps) {
    return leastGap(player, 0, forecast, steps);
  }

  private static double leastGap(Footprints player, int stride, Forecast forecast, int steps) {
    DiscCover own = player.outline.cover();
    DiscCover theirs = forecast.user.outline.cover();
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= steps; k++) {
      least =
          Math.min(
              least, gap(player, own, stride * (k - 1), stride * k, forecast.rows(), theirs, k));
    }
    return least;
  }

  /** While the player goes from one footprint to another, and the stranger from step k − 1 to k. */
  private static double gap(
      Footprints player, DiscCover own, int from, int to, double[] rows, DiscCover theirs, int k) {
    int early = (k - 1) * Forecast.ROW;
    int late = k * Forecast.ROW;
    double x = player.x[from] - rows[early];
    double y = player.y[from] - rows[early + 1];
    double dx = player.x[to] - rows[late] - x;
    double dy = player.y[to] - rows[late + 1] - y;
    double extent = own.extent() + theirs.extent();
    double rough = Math.sqrt(Reach.squaredToSegment(-x, -y, dx, dy)) / STRETCH - extent;
    if (rough > extent) {
      return rough;
    }
    double earlyCos = Trig.cos(rows[early + Forecast.HEADING]);
    double earlySin = Trig.sin(rows[early + Forecast.HEADING]);
    double lateCos = Trig.cos(rows[late + Forecast.HEADING]);
    double lateSin = Trig.sin(rows[late + Forecast.HEADING]);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < own.discs(); i++) {
      for (int j = 0; j < theirs.discs(); j++) {
        double ex = own.offset(i) * player.cos[from] - theirs.offset(j) * earlyCos;
        double ey = own.offset(i) * player.sin[from] - theirs.offset(j) * earlySin;
        double fx = own.offset(i) * player.cos[to] - theirs.offset(j) * lateCos;
        double fy = own.offset(i) * player.sin[to] - theirs.offset(j) * lateSin;
        least =
            Math.min(least, Reach.squaredToSegment(-x - ex, -y - ey, dx + fx - ex, dy + fy - ey));
      }
    }
    return Math.sqrt(least) / STRETCH - own.radius() - theirs.radius();
  }
}

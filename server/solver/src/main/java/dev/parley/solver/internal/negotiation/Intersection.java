package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.Way;
import org.jspecify.annotations.Nullable;

/**
 * Where a steered player's line crosses a stranger's way, as stations of the player's centre on its
 * line.
 *
 * @param entry the last at which it is well clear of the stranger's path
 * @param touching the last at which it is clear at all
 * @param exit the first at which it is clear again
 * @param away how far the stranger's front is from the player's path
 */
record Intersection(double entry, double touching, double exit, double away) {
  private static final double WELL_CLEAR_METRES = 0.9;
  private static final double SETBACK_METRES = 2.2;

  /** The cosine of the angle below which two paths join, and do not cross. */
  private static final double SHALLOWEST = 0.85;

  /**
   * Null unless the line goes right across the way, within reach, and the stranger has yet to pass.
   */
  static @Nullable Intersection of(
      Way line, Footprints player, Forecast stranger, Outlook outlook) {
    double metre = outlook.caution.metre();
    double reach =
        Math.min(
            line.length(),
            (player.speed(0) + 3 * metre) * outlook.seconds + 4 * player.outline.halfLength());
    double step = 0.5 * line.spacing();
    double well = WELL_CLEAR_METRES * metre;
    Bearing first = Bearing.of(player, 0, stranger);
    double side = Math.signum(first.offset());
    double before = side * first.offset() - first.across();
    double entry = before < well ? 0 : Double.NaN;
    double touching = before < 0 ? -1 : Double.NaN;
    double away = Double.NaN;
    boolean across = false;
    for (double station = step; station < reach; station += step) {
      line.moveTo(station);
      Bearing then = Bearing.of(player.outline, line.x, line.y, line.cos, line.sin, stranger);
      double gap = side * then.offset() - then.across();
      entry =
          Double.isNaN(entry) && gap < well
              ? station - step * (well - gap) / (before - gap)
              : entry;
      touching =
          Double.isNaN(touching) && gap < 0 ? station + step * gap / (before - gap) : touching;
      double half = stranger.user.outline.halfLength() + player.outline.halfWidth();
      if (Double.isNaN(away) && side * then.offset() < 0) {
        away = then.station() - half;
        across = Math.abs(then.alignment()) < SHALLOWEST;
      }
      if (side * then.offset() < -then.across()) {
        boolean toCome = away > -2 * half && away < stranger.way().length();
        return toCome && across
            ? new Intersection(
                Math.min(entry, touching - SETBACK_METRES * metre), touching, station, away)
            : null;
      }
      before = gap;
    }
    return null;
  }
}

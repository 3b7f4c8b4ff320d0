package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outline;
import dev.parley.solver.internal.belief.Way;

/**
 * The straight strip that holds a vehicle's whole {@link Envelope}, along the line on which it sets
 * out. Most moves of a player are plainly beside, behind or ahead of the envelope, and need no
 * closer look.
 */
final class Strip {
  // The ways in which a footprint can be clear.
  private static final int LEFT = 1;
  private static final int RIGHT = 2;

  private final Envelope envelope;
  private final double x;
  private final double y;
  private final double cos;
  private final double sin;
  private final double halfWidth;
  private final double halfLength;

  /** By how much a bend may shorten its way along the strip. Infinite if it may turn back. */
  private final double shortening;

  // By step, the ends of the envelope at one severity. Every trajectory has those times.
  private final double[] rears;
  private final double[] fronts;
  private double severity = Double.NaN;

  /** A bit for each of the first moves. */
  private long unseen;

  Strip(Envelope envelope, int steps) {
    this.envelope = envelope;
    Way way = envelope.forecast.way();
    Outline outline = envelope.forecast.user.outline;
    double bulge = way.bulge(2 * way.length());
    double endX = way.x;
    double endY = way.y;
    way.moveTo(0);
    x = way.x;
    y = way.y;
    cos = way.cos;
    sin = way.sin;
    // On a bend its corners stand out too.
    halfWidth = bulge + outline.halfWidth() + Math.min(bulge, outline.halfLength());
    halfLength = outline.halfLength() + Math.min(bulge, outline.halfWidth());
    shortening =
        bulge < outline.halfLength()
            ? 2 * way.length() - (cos * (endX - x) + sin * (endY - y))
            : Double.POSITIVE_INFINITY;
    rears = new double[steps + 1];
    fronts = new double[steps + 1];
  }

  /**
   * Returns how many of a player's moves come before it is clear for good, by more than {@code
   * enough}.
   */
  int screen(Footprints player, double worst, double enough) {
    for (int k = 0; severity != worst && k < rears.length; k++) {
      rears[k] = envelope.rearmost(player.time[k], worst);
      fronts[k] = envelope.foremost(player.time[k], worst);
    }
    severity = worst;
    double wide = halfWidth + player.outline.halfWidth() + enough;
    double lengthwise = halfLength + player.outline.reach() + enough;
    unseen = 0;
    int end = 0;
    int before = 0;
    double wasAlong = 0;
    for (int i = 0; i < player.count; i++) {
      double along = cos * (player.x[i] - x) + sin * (player.y[i] - y);
      double offset = cos * (player.y[i] - y) - sin * (player.x[i] - x);
      double swing =
          0.5 * player.outline.length() * Math.abs(cos * player.sin[i] - sin * player.cos[i]);
      int clear = (offset - swing > wide ? LEFT : 0) | (-offset - swing > wide ? RIGHT : 0);
      if (i > 0) {
        if ((clear & before) != 0
            || Math.max(along, wasAlong) + lengthwise < rearAt(i - 1) - shortening) {
          unseen |= i <= Long.SIZE ? 1L << (i - 1) : 0;
        } else if (!(Math.min(along, wasAlong) - lengthwise > frontAt(player, i))) {
          end = i;
        }
      }
      before = clear;
      wasAlong = along;
    }
    return end;
  }

  /** Whether a move is clear, and out of the stranger's path too, so that it draws no reaction. */
  boolean isUnseen(int move) {
    return move < Long.SIZE && (unseen >>> move & 1) != 0;
  }

  /** It never goes back, so the last step's will do for any later time. */
  private double rearAt(int i) {
    return rears[Math.min(i, rears.length - 1)];
  }

  private double frontAt(Footprints player, int i) {
    return i < fronts.length ? fronts[i] : envelope.foremost(player.time[i], severity);
  }
}

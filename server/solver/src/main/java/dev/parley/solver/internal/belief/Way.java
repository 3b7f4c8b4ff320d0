package dev.parley.solver.internal.belief;

import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Headings;

/**
 * A path in the plane, as equal straight pieces. Past either end it runs straight on. Its public
 * fields hold the result of the last {@link #moveTo} or {@link #locate}.
 */
public final class Way {
  public static final int PIECES = 40;
  private static final int COARSE = 4;
  private static final double GENTLE_TURN = 0.1;

  public double x;
  public double y;
  public double cos;
  public double sin;

  /** Along the way, and to its left. */
  public double station;

  public double offset;

  private final double[] xs = new double[PIECES + 1];
  private final double[] ys = new double[PIECES + 1];
  private final double[] headings = new double[PIECES];
  private final double[] cosines = new double[PIECES];
  private final double[] sines = new double[PIECES];
  private double spacing;
  private double perSpacing;

  /** Whether it turns so little that a point's piece can be guessed from the first. */
  private boolean gentle;

  /** Every piece must then be laid, in order. */
  public void begin(double fromX, double fromY, double length) {
    xs[0] = fromX;
    ys[0] = fromY;
    spacing = length / PIECES;
    perSpacing = 1 / spacing;
    gentle = true;
  }

  public void lay(int piece, double heading) {
    boolean straight = piece > 0 && heading == headings[piece - 1];
    headings[piece] = heading;
    gentle &= Math.abs(heading - headings[0]) < GENTLE_TURN;
    cosines[piece] = straight ? cosines[piece - 1] : Trig.cos(heading);
    sines[piece] = straight ? sines[piece - 1] : Trig.sin(heading);
    xs[piece + 1] = xs[piece] + spacing * cosines[piece];
    ys[piece + 1] = ys[piece] + spacing * sines[piece];
  }

  /**
   * Lays a piece toward a point, and returns its heading: the one that is nearest to the one
   * before.
   */
  public double layToward(int piece, double toX, double toY, double before) {
    lay(piece, before + Headings.wrap(Trig.atan2(toY - ys[piece], toX - xs[piece]) - before));
    return headings[piece];
  }

  public double spacing() {
    return spacing;
  }

  public double length() {
    return PIECES * spacing;
  }

  /** Where a piece begins. */
  public double xOf(int piece) {
    return xs[piece];
  }

  public double yOf(int piece) {
    return ys[piece];
  }

  /** It changes smoothly from the middle of one piece to that of the next. */
  public double headingAt(double along) {
    double place = Math.max(-0.5, Math.min(PIECES - 1, along * perSpacing - 0.5));
    int i = Math.max(0, Math.min(PIECES - 2, (int) place));
    return headings[i] + (place - i) * (headings[i + 1] - headings[i]);
  }

  public double curvatureAt(double along) {
    return (headingAt(along + spacing) - headingAt(along)) / spacing;
  }

  /** The furthest that it gets from the line on which it sets out, up to some station. */
  public double bulge(double along) {
    moveTo(along);
    double most = Math.abs(cosines[0] * (y - ys[0]) - sines[0] * (x - xs[0]));
    for (int i = 1; i <= PIECES; i++) {
      most = Math.max(most, Math.abs(cosines[0] * (ys[i] - ys[0]) - sines[0] * (xs[i] - xs[0])));
    }
    return most;
  }

  public void moveTo(double along) {
    int i = pieceAt(along);
    cos = cosines[i];
    sin = sines[i];
    x = xs[i] + (along - i * spacing) * cos;
    y = ys[i] + (along - i * spacing) * sin;
  }

  /** Finds the station and offset of a point, and the direction there. */
  public void locate(double px, double py) {
    int i = gentle ? pieceAt(along(0, px, py)) : nearestCorner(px, py);
    while (i > 0 && along(i, px, py) < 0) {
      i--;
    }
    while (i + 1 < PIECES && along(i + 1, px, py) >= 0) {
      i++;
    }
    cos = cosines[i];
    sin = sines[i];
    station = i * spacing + along(i, px, py);
    offset = cos * (py - ys[i]) - sin * (px - xs[i]);
  }

  private int pieceAt(double along) {
    return Math.max(0, Math.min(PIECES - 1, (int) (along * perSpacing)));
  }

  /** Of every few. */
  private int nearestCorner(double px, double py) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int j = 0; j < PIECES; j += COARSE) {
      double squared = (px - xs[j]) * (px - xs[j]) + (py - ys[j]) * (py - ys[j]);
      if (squared < least) {
        least = squared;
        nearest = j;
      }
    }
    return nearest;
  }

  private double along(int i, double px, double py) {
    return cosines[i] * (px - xs[i]) + sines[i] * (py - ys[i]);
  }
}

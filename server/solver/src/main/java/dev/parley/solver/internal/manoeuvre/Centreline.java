package dev.parley.solver.internal.manoeuvre;

import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Headings;
import dev.parley.solver.internal.problem.Iterate;

/** A player's line as a table. Its fields hold the result of the last {@link #locate}. */
final class Centreline {
  private static final int POINTS = 96;

  private final double[] x = new double[POINTS];
  private final double[] y = new double[POINTS];
  private final double[] speeds = new double[POINTS];
  private final double[] cos = new double[POINTS - 1];
  private final double[] sin = new double[POINTS - 1];
  private final double[] headings = new double[POINTS - 1];
  private double spacing;
  private int piece;

  /** Along the line, and to its left. */
  double station;

  double offset;

  void lay(Guide guide, Iterate point, double length) {
    spacing = length / (POINTS - 1);
    guide.trace(point, spacing, x, y, speeds);
    for (int i = 0; i < headings.length; i++) {
      double heading = Math.atan2(y[i + 1] - y[i], x[i + 1] - x[i]);
      headings[i] = i == 0 ? heading : headings[i - 1] + Headings.wrap(heading - headings[i - 1]);
      cos[i] = Trig.cos(heading);
      sin[i] = Trig.sin(heading);
    }
  }

  void rewind() {
    piece = 0;
  }

  /** Goes forward to the piece that is abreast of a position. */
  void locate(double px, double py) {
    while (piece + 1 < cos.length && along(piece + 1, px, py) >= 0) {
      piece++;
    }
    station = piece * spacing + along(piece, px, py);
    offset = cos[piece] * (py - y[piece]) - sin[piece] * (px - x[piece]);
  }

  private double along(int i, double px, double py) {
    return cos[i] * (px - x[i]) + sin[i] * (py - y[i]);
  }

  double heading(double at) {
    return interpolate(headings, at / spacing - 0.5);
  }

  double speed(double at) {
    return interpolate(speeds, at / spacing);
  }

  private static double interpolate(double[] table, double place) {
    double within = Math.max(0, Math.min(table.length - 1, place));
    int i = Math.min(table.length - 2, (int) within);
    return table[i] + (within - i) * (table[i + 1] - table[i]);
  }
}

package dev.parley.cli.internal.report;

import dev.parley.cli.internal.simulation.Body;
import dev.parley.cli.internal.simulation.Pose;
import dev.parley.cli.internal.simulation.Vector;
import dev.parley.v1.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * Rounds numbers to what a page can show. Coordinates keep a number of decimals, since significant
 * digits would lose the metres of a map coordinate.
 */
record Digits(double perUnit) {
  private static final MathContext PLOTTED = new MathContext(4);
  private static final double SIZE_OF_A_POINT = 1e-3;

  /** Keeps a hundredth of the smallest player's half width, or better. */
  static Digits suiting(List<Frame> frames) {
    double smallest =
        frames.stream()
            .flatMap(frame -> frame.players().stream())
            .mapToDouble(view -> Body.of(view.player()).halfWidth())
            .filter(size -> size > 0)
            .min()
            .orElse(SIZE_OF_A_POINT);
    return new Digits(
        Math.pow(10, Math.max(2, Math.min(15, 2 - Math.floor(Math.log10(smallest))))));
  }

  static double significant(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(PLOTTED).doubleValue() : value;
  }

  private double coordinate(double value) {
    return Math.rint(value * perUnit) / perUnit;
  }

  double[] point(Vector point) {
    return point.z() == 0
        ? new double[] {coordinate(point.x()), coordinate(point.y())}
        : new double[] {coordinate(point.x()), coordinate(point.y()), coordinate(point.z())};
  }

  double[] point(Point point) {
    return point(Vector.of(point));
  }

  /** In plan view. */
  List<double[]> level(List<Point> points) {
    return points.stream().map(one -> point(new Vector(one.getX(), one.getY(), 0))).toList();
  }

  static double heading(Pose pose) {
    return Math.rint(pose.heading() * 1e3) / 1e3;
  }
}

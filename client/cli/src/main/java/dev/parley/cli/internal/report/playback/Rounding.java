package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.road.commonroad.Lanelet;
import dev.parley.cli.internal.world.Body;
import dev.parley.v1.Point;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.math.Vector3D;

/**
 * Rounds numbers to what a page can show. Coordinates keep a number of decimals, since significant
 * digits would lose the metres of a map coordinate.
 */
record Rounding(double perUnit) {
  private static final MathContext PLOTTED = new MathContext(4);
  private static final double SIZE_OF_A_POINT = 1e-3;

  /** Keeps a hundredth of the smallest player's half width, or better. */
  static Rounding suiting(List<Frame> frames) {
    double smallest =
        frames.stream()
            .flatMap(frame -> frame.players().stream())
            .mapToDouble(view -> Body.of(view.player()).halfWidth())
            .filter(size -> size > 0)
            .min()
            .orElse(SIZE_OF_A_POINT);
    return new Rounding(
        Math.pow(10, Math.max(2, Math.min(15, 2 - Math.floor(Math.log10(smallest))))));
  }

  static double significant(double value) {
    return Double.isFinite(value) ? BigDecimal.valueOf(value).round(PLOTTED).doubleValue() : value;
  }

  private double coordinate(double value) {
    return Math.rint(value * perUnit) / perUnit;
  }

  double[] point(Vector3D point) {
    double[] axes = {point.getX(), point.getY(), point.getZ()};
    return Arrays.stream(axes, 0, axes[2] == 0 ? 2 : 3).map(this::coordinate).toArray();
  }

  double[] point(Point point) {
    return point(Vectors.of(point));
  }

  /** In plan view. */
  List<double[]> level(List<Point> points) {
    return points.stream().map(one -> point(new Vector3D(one.getX(), one.getY(), 0))).toList();
  }

  List<double[]> points(List<Vector2D> points) {
    return points.stream().map(one -> point(new Vector3D(one.getX(), one.getY(), 0))).toList();
  }

  List<List<double[]>> bounds(Lanelet lanelet) {
    return List.of(points(lanelet.leftBound()), points(lanelet.rightBound()));
  }

  static double heading(double radians) {
    return Math.rint(radians * 1e3) / 1e3;
  }
}

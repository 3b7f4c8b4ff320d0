package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.math.Vector2D;

/** The line that a driver follows, and how fast it may be driven at each place. In metres. */
public final class Course {
  private static final double CORNERING = 2.5;
  private static final double SLOWING = 2;
  private static final double CURVATURE_REACH = 3;
  private static final int MOST_STATIONS = 4000;

  /** Stands for no ceiling, and can still be interpolated. */
  private static final double FASTEST = 1e3;

  public final ReferenceLine line;
  private final double spacing;
  private final double[] squaredCeilings;

  /** Only its bends slow a driver. */
  public Course(ReferenceLine line) {
    this(line, station -> FASTEST);
  }

  /** {@code limit} gives a speed for each station. */
  Course(ReferenceLine line, DoubleUnaryOperator limit) {
    this.line = line;
    int pieces = (int) Math.max(1, Math.min(MOST_STATIONS, Math.ceil(line.length())));
    spacing = line.length() / pieces;
    squaredCeilings = new double[pieces + 1];
    double next = FASTEST * FASTEST;
    for (int i = pieces; i >= 0; i--) {
      double bend = CORNERING / Math.abs(line.curvatureAt(i * spacing, CURVATURE_REACH));
      double allowed = Math.min(bend, Math.pow(limit.applyAsDouble(i * spacing), 2));
      next = Math.min(allowed, next + 2 * SLOWING * spacing);
      squaredCeilings[i] = next;
    }
  }

  /** Straight on from a pose. */
  public static Course ahead(Pose pose) {
    return new Course(new ReferenceLine(List.of(pose.position(), pose.toWorld(1, 0))));
  }

  /** The speed from which all that lies ahead can be taken in comfort. */
  public double ceilingAt(double station) {
    int last = squaredCeilings.length - 1;
    double place = Math.max(0, Math.min(last, station / spacing));
    int i = Math.min(last - 1, (int) place);
    double squared = squaredCeilings[i] * (i + 1 - place) + squaredCeilings[i + 1] * (place - i);
    return Math.sqrt(squared + 2 * SLOWING * Math.max(0, -station));
  }

  /** The station of a point, which may lie before the start or past the end. */
  public double stationOf(Vector2D point) {
    double station = line.project(point).s();
    boolean inside = station > 0 && station < line.length();
    return inside ? station : line.projectNear(point, station, reachOf(point, station)).s();
  }

  private double reachOf(Vector2D point, double station) {
    return point.distance(line.pointAt(station));
  }
}

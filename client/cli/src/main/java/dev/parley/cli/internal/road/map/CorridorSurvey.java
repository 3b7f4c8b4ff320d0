package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.geometry.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/** Measures the road to each side of a route, and draws edges that a planner can follow. */
final class CorridorSurvey {
  private static final double SPACING = 0.5;
  private static final double BRIDGED_GAP = 0.3;
  private static final double USUAL_HALF_WIDTH = 1.75;
  private static final double LEAST_WIDTH = 0.3;
  private static final double MAX_WIDTH = 20;
  private static final double LEEWAY = 1;
  // Where a lane appears or ends, the edge slants by this much instead of jumping.
  private static final double MAX_SLANT = 0.5;
  // An edge further inside a bend than its radius would run backwards.
  private static final double MAX_SHARE_OF_RADIUS = 0.6;
  private static final double CURVATURE_REACH = 4;

  /** The planner's discs and its margin reach this far beyond the ego's side. */
  private static final double EGO_CLEARANCE = 0.55;

  private static final double EGO_SLANT = 0.1;
  private static final double TOLERANCE = 0.01;

  private final ReferenceLine line;
  private final double[] stations;
  private final List<FrenetPoint> egoCorners;

  CorridorSurvey(ReferenceLine line, double start, Figure ego) {
    this.line = line;
    stations = ReferenceLine.stations(0, line.length(), SPACING);
    double reach = ego.box().getWidth() + ego.box().getHeight();
    egoCorners =
        ego.corners().stream().map(corner -> line.projectNear(corner, start, reach)).toList();
  }

  /**
   * The corridor within the surfaces that may be driven on near each arc length. A car that turns
   * is wider than its lane, so the corridor takes a little more where any other road adjoins.
   */
  Corridor within(DoubleFunction<List<Figure>> surfaces, RoadMap map) {
    double[] left = new double[stations.length];
    double[] right = new double[stations.length];
    Interval span = new Interval(-USUAL_HALF_WIDTH, USUAL_HALF_WIDTH);
    for (int i = 0; i < stations.length; i++) {
      List<Figure> own = surfaces.apply(stations[i]);
      span = spanAcross(stations[i], own).orElse(span);
      Envelope around = Vectors.around(List.of(line.pointAt(stations[i])), span.length() + LEEWAY);
      List<Figure> any =
          Stream.concat(own.stream(), map.drivableIn(around).map(lane -> lane.outline)).toList();
      Interval road = spanAcross(stations[i], any).orElse(span);
      left[i] = Math.min(road.end(), span.end() + LEEWAY);
      right[i] = Math.min(-road.start(), LEEWAY - span.start());
    }
    return new Corridor(edge(left, 1), edge(right, -1));
  }

  /** The unbroken stretch of road square to the line, as offsets to its left. */
  private Optional<Interval> spanAcross(double s, List<Figure> surfaces) {
    Pose frame = Centrelines.frameAt(line, s);
    Pose across = new Pose(frame.position(), frame.heading() + Math.PI / 2);
    List<Interval> chords = new ArrayList<>();
    surfaces.forEach(surface -> chords.addAll(surface.chordsAlong(across)));
    chords.sort(Comparator.comparingDouble(Interval::start));
    List<Interval> spans = new ArrayList<>();
    for (Interval chord : chords) {
      if (!spans.isEmpty() && chord.start() <= spans.get(spans.size() - 1).end() + BRIDGED_GAP) {
        Interval last = spans.remove(spans.size() - 1);
        spans.add(new Interval(last.start(), Math.max(last.end(), chord.end())));
      } else {
        spans.add(chord);
      }
    }
    return spans.stream().filter(span -> span.contains(0)).findFirst();
  }

  private ReferenceLine edge(double[] measured, int side) {
    double[] widths = new double[stations.length];
    double[] maxChanges = new double[stations.length];
    for (int i = 0; i < widths.length; i++) {
      // A lone narrow reading has slipped through the crack between two lanelets.
      double around =
          Math.min(measured[Math.max(0, i - 1)], measured[Math.min(widths.length - 1, i + 1)]);
      double inwards = side * line.curvatureAt(stations[i], CURVATURE_REACH);
      double limit = MAX_SHARE_OF_RADIUS / Math.max(inwards, MAX_SHARE_OF_RADIUS / MAX_WIDTH);
      widths[i] = Math.min(limit, Math.max(measured[i], around));
      // Inside a bend, the points of the edge lie closer together than the stations.
      maxChanges[i] = MAX_SLANT * SPACING * (1 - Math.max(0, inwards) * widths[i]);
    }
    for (int i = 1; i < widths.length; i++) {
      widths[i] = Math.min(widths[i], widths[i - 1] + maxChanges[i]);
    }
    for (int i = widths.length - 2; i >= 0; i--) {
      widths[i] = Math.min(widths[i], widths[i + 1] + maxChanges[i]);
    }
    List<Vector2D> points = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      double width = Math.max(Math.max(LEAST_WIDTH, widths[i]), roomForEgo(stations[i], side));
      Pose frame = Centrelines.frameAt(line, stations[i]);
      Vector2D point = frame.toWorld(0, side * width);
      if (points.isEmpty() || advances(points.get(points.size() - 1), point, frame)) {
        points.add(point);
      }
    }
    return new ReferenceLine(points).simplified(TOLERANCE);
  }

  private static boolean advances(Vector2D from, Vector2D to, Pose frame) {
    Vector2D step = to.subtract(from);
    return step.dot(frame.direction()) > Math.max(SPACING, step.length()) / 2;
  }

  /** The width that keeps the edge clear of the ego where it starts. */
  private double roomForEgo(double s, int side) {
    double width = Double.NEGATIVE_INFINITY;
    double rear = Double.POSITIVE_INFINITY;
    double front = Double.NEGATIVE_INFINITY;
    for (FrenetPoint corner : egoCorners) {
      width = Math.max(width, side * corner.offset());
      rear = Math.min(rear, corner.s());
      front = Math.max(front, corner.s());
    }
    return width + EGO_CLEARANCE - EGO_SLANT * Math.abs(s - new Interval(rear, front).clamp(s));
  }
}

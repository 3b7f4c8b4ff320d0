package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A route, cut into legs wherever its speeds reach zero or change sign, or it folds back. */
final class Itinerary {
  /** A speed under this share of the highest is zero. */
  private static final double STANDSTILL = 1e-3;

  /** A leg within this share of the scale is the jitter of a recording at rest. */
  private static final double SHORTEST_LEG = 1.0 / 32;

  /** The cosine of a turn that comes straight back, between arms of so many times the scale. */
  private static final double FOLDED = Math.cos(Math.toRadians(175));

  private static final double SHORTEST_FOLD = 2;

  /**
   * The points of a leg.
   *
   * @param stop the one at which it comes to rest, or −1
   */
  private record Span(int first, int last, int stop, double gear) {}

  final Point origin;

  /** How far each corner is rounded. */
  final double rounding;

  /** What counts as near: the player's length, or the rounding if that is more. */
  final double scale;

  final double topSpeed;
  final Leg[] legs;

  private final List<Point> points;

  Itinerary(Route route, double playerLength, double dt) {
    points = route.points();
    origin = points.get(0);
    double chosen = route.rounding() > 0 ? route.rounding() : playerLength;
    rounding = chosen > 0 ? chosen : 0.01 * polylineLength();
    scale = Math.max(rounding, playerLength);
    double[] speeds = route.speeds();
    double top = 0;
    for (double speed : speeds) {
      top = Math.max(top, Math.abs(speed));
    }
    topSpeed = top;
    Arrays.setAll(speeds, i -> Math.abs(speeds[i]) > STANDSTILL * topSpeed ? speeds[i] : 0);
    List<Span> spans = spans(speeds);
    legs = new Leg[spans.size()];
    double start = 0;
    for (int i = 0; i < legs.length; i++) {
      legs[i] = leg(i, start, spans.get(i), speeds, dt);
      start += legs[i].length();
    }
  }

  private double polylineLength() {
    double length = 0;
    for (int i = 1; i < points.size(); i++) {
      length += Curve.distance(points, i - 1, i);
    }
    return length;
  }

  private List<Span> spans(double[] speeds) {
    List<Span> spans = new ArrayList<>();
    int first = 0;
    int moving = -1;
    for (int i = 0; i < speeds.length; i++) {
      if (speeds[i] == 0) {
        continue;
      }
      double gear = Math.signum(speeds[moving < 0 ? i : moving]);
      if (gear != Math.signum(speeds[i])) {
        int cusp = cusp(first, moving, i);
        spans.add(new Span(first, cusp, cusp, gear));
        first = cusp;
      } else if (moving >= 0 && moving < i - 1) {
        // A stretch of zeros stays in the leg, whose end the player then never comes to.
        boolean stretch = Curve.distance(points, moving + 1, i - 1) > Curve.FINEST * scale;
        int last = stretch ? i - 1 : moving + 1;
        spans.add(new Span(first, last, moving + 1, gear));
        first = last;
      }
      moving = i;
    }
    int last = speeds.length - 1;
    int stop = moving >= 0 && moving < last ? moving + 1 : -1;
    spans.add(new Span(first, last, stop, moving >= 0 ? Math.signum(speeds[moving]) : 1));
    List<Span> unfolded = new ArrayList<>();
    spans.forEach(span -> cutAtFolds(span, speeds, unfolded));
    return withoutJitter(unfolded);
  }

  /** A route that comes straight back has no direction at the tip, and nobody could turn there. */
  private void cutAtFolds(Span span, double[] speeds, List<Span> result) {
    int first = span.first;
    int tail = first;
    int middle = first;
    for (int head = first + 1; head <= (span.stop < 0 ? span.last : span.stop); head++) {
      double back = Curve.distance(points, middle, head);
      if (back < SHORTEST_FOLD * scale) {
        continue;
      }
      if (advance(tail, middle, middle, head)
          < FOLDED * Curve.distance(points, tail, middle) * back) {
        int tip = furthest(tail, middle, middle, head);
        if (speeds[tip] != 0 && tip < head) {
          result.add(new Span(first, tip, tip, span.gear));
          first = tip;
          middle = tip;
        }
      }
      tail = middle;
      middle = head;
    }
    result.add(new Span(first, span.last, span.stop, span.gear));
  }

  /** The inner product of the moves from tail to head, and from one point to another. */
  private double advance(int tail, int head, int from, int to) {
    return (points.get(to).x() - points.get(from).x())
            * (points.get(head).x() - points.get(tail).x())
        + (points.get(to).y() - points.get(from).y())
            * (points.get(head).y() - points.get(tail).y());
  }

  /** Of a range of points, the furthest in the direction from tail to head. */
  private int furthest(int tail, int head, int from, int to) {
    int furthest = from;
    for (int i = from + 1; i <= to; i++) {
      furthest = advance(tail, head, furthest, i) > 0 ? i : furthest;
    }
    return furthest;
  }

  /**
   * Of the zeros between two points whose speeds differ in sign, or else of those two, the one that
   * is furthest in the direction of arrival.
   */
  private int cusp(int first, int before, int after) {
    int behind = before;
    while (behind > first && Curve.distance(points, behind, before) < Curve.FINEST * scale) {
      behind--;
    }
    int from = after > before + 1 ? before + 1 : before;
    int to = after > before + 1 ? after - 1 : after;
    return furthest(behind, behind < before ? before : before + 1, from, to);
  }

  private List<Span> withoutJitter(List<Span> spans) {
    double longest = 0;
    for (Span span : spans) {
      longest = Math.max(longest, extent(span));
    }
    double least = Math.min(longest, SHORTEST_LEG * scale);
    spans.removeIf(span -> extent(span) < least);
    return spans;
  }

  private double extent(Span span) {
    double extent = 0;
    for (int i = span.first + 1; i <= span.last && extent < scale; i++) {
      extent = Math.max(extent, Curve.distance(points, span.first, i));
    }
    return extent;
  }

  private Leg leg(int index, double start, Span span, double[] speeds, double dt) {
    double[] arcs = new double[span.last - span.first + 1];
    Curve curve = new Curve(points.subList(span.first, span.last + 1), origin, rounding, arcs);
    double[] desired = new double[arcs.length];
    Arrays.setAll(desired, i -> span.gear * speeds[span.first + i]);
    // A cusp that has the other leg's speed takes its neighbour's.
    int end = desired.length - 1;
    desired[0] = desired[0] < 0 ? Math.max(0, desired[1]) : desired[0];
    desired[end] = desired[end] < 0 ? desired[end - 1] : desired[end];
    double stop = span.stop < 0 ? Double.POSITIVE_INFINITY : arcs[span.stop - span.first];
    return new Leg(index, start, curve, new SpeedProfile(arcs, desired, stop, dt), span.gear);
  }

  boolean isLast(Leg leg) {
    return leg.index() == legs.length - 1;
  }

  /** Whether the next leg begins where this one comes to rest. */
  boolean goesOnAfter(Leg leg) {
    return !isLast(leg) && leg.profile().stop >= leg.length();
  }

  double length() {
    return legs[legs.length - 1].start() + legs[legs.length - 1].length();
  }

  /** The distance along the whole route, from which {@link #legAt} gives the same leg again. */
  double progress(Leg leg, double arc) {
    double progress = leg.start() + (leg.index() > 0 ? Math.max(0, arc) : arc);
    return isLast(leg)
        ? progress
        : Math.min(progress, Math.nextDown(legs[leg.index() + 1].start()));
  }

  Leg legAt(double progress) {
    int low = 0;
    for (int high = legs.length - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (legs[middle].start() <= progress) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return legs[low];
  }
}

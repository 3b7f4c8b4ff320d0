package dev.parley.solver.internal.terms;

import java.util.Arrays;

/**
 * The timetable of a point that runs along a leg at the desired speeds, with constant acceleration
 * from one knot to the next. So it reaches a speed of zero, and leaves one, in a finite time.
 * Outside the knots its speed stays.
 */
final class SpeedProfile {
  /** Over the way of so many steps it brakes evenly, so that no stop falls between two steps. */
  private static final double BRAKING_STEPS = 3;

  /** Where it comes to rest, or infinity. */
  final double stop;

  /** Where it sets off from rest, or minus infinity. */
  final double departure;

  private final double[] arcs;
  private final double[] speeds;
  private final double[] times;
  private int knots;

  /**
   * @param desired for each point, none negative. Only those at the beginning and the end are zero.
   * @param stop at or after the last point that has a speed, or infinity
   */
  SpeedProfile(double[] arcOfPoint, double[] desired, double stop, double dt) {
    this.stop = stop;
    int room = 5;
    for (int i = 1; i < desired.length; i++) {
      room += desired[i] != desired[i - 1] ? 2 : 0;
    }
    room = Math.min(room, desired.length + 4);
    arcs = new double[room];
    speeds = new double[room];
    times = new double[room];
    int moving = 0;
    while (moving < desired.length && desired[moving] == 0) {
      moving++;
    }
    departure =
        moving > 0 && moving < desired.length ? arcOfPoint[moving - 1] : Double.NEGATIVE_INFINITY;
    if (moving == desired.length) {
      add(0, 0);
      return;
    }
    if (moving > 0) {
      // The first ramp, mirrored, brings a player that is short of the start up to it.
      add(2 * arcOfPoint[moving - 1] - arcOfPoint[moving], desired[moving]);
      add(arcOfPoint[moving - 1], 0);
    }
    for (int i = moving; i < desired.length && desired[i] > 0; i++) {
      boolean steady =
          i > 0
              && i + 1 < desired.length
              && desired[i - 1] == desired[i]
              && desired[i + 1] == desired[i];
      if (!steady) {
        add(arcOfPoint[i], desired[i]);
      }
    }
    if (Double.isFinite(stop)) {
      add(stop, 0);
      double midway = moving > 0 ? 0.5 * (times[1] + arrival()) : Double.NEGATIVE_INFINITY;
      brakeFrom(Math.max(arrival() - BRAKING_STEPS * dt, midway));
    }
  }

  private void add(double arc, double speed) {
    arcs[knots] = arc;
    speeds[knots] = speed;
    if (knots > 0) {
      double length = arc - arcs[knots - 1];
      times[knots] = times[knots - 1] + (length > 0 ? 2 * length / (speeds[knots - 1] + speed) : 0);
    }
    knots++;
  }

  private void brakeFrom(double time) {
    double arc = arcAt(time);
    double speed = speedAt(time);
    knots = Math.min(knots - 1, knotBefore(times, time) + 1);
    add(arc, speed);
    add(stop, 0);
  }

  /** When it comes to rest, or infinity. */
  double arrival() {
    return Double.isFinite(stop) ? times[knots - 1] : Double.POSITIVE_INFINITY;
  }

  /** When it passes a place. For one at or past the stop, when it gets to that. */
  double timeAt(double arc) {
    int i = knotBefore(arcs, arc);
    if (i < 0 || i == knots - 1) {
      int end = Math.max(0, i);
      return times[end] + (speeds[end] > 0 ? (arc - arcs[end]) / speeds[end] : 0);
    }
    double share = (arc - arcs[i]) / (arcs[i + 1] - arcs[i]);
    double speed =
        Math.sqrt((1 - share) * speeds[i] * speeds[i] + share * speeds[i + 1] * speeds[i + 1]);
    return times[i] + (share > 0 ? 2 * (arc - arcs[i]) / (speeds[i] + speed) : 0);
  }

  double speedAt(double time) {
    int i = knotBefore(times, time);
    if (i < 0 || i == knots - 1) {
      return speeds[Math.max(0, i)];
    }
    return speeds[i] + (speeds[i + 1] - speeds[i]) * (time - times[i]) / (times[i + 1] - times[i]);
  }

  double arcAt(double time) {
    int i = Math.max(0, knotBefore(times, time));
    return arcs[i] + 0.5 * (speeds[i] + speedAt(time)) * (time - times[i]);
  }

  /** The last knot at or before a value, or −1. */
  private int knotBefore(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, 0, knots, Math.nextUp(value));
    int i = found >= 0 ? found : -found - 2;
    while (i >= 0 && rising[i] > value) {
      i--;
    }
    return i;
  }
}

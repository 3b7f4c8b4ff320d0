package dev.parley.solver.internal.terms;

/**
 * Finds the place on a stretch of a route that best explains a state. Where the route passes more
 * than once, the player's direction tells the passes apart.
 */
final class RouteSearch implements Curve.Visitor {
  /** Misfits that differ by less than this share of the squared rounding are equal. */
  private static final double TIE = 1e-2;

  /** Under this share of the route's highest speed, a player is at rest. */
  static final double AT_REST = 0.02;

  // The result.
  Leg leg;
  double arc;

  private final Itinerary itinerary;
  private final PlanarState seen;
  private Leg scanned;
  private double lever;
  private double expected;
  private double least;

  RouteSearch(Itinerary itinerary, PlanarState seen) {
    this.itinerary = itinerary;
    this.seen = seen;
    leg = itinerary.legs[0];
    scanned = leg;
  }

  /** Searches all of the route. Of equal laps it takes the first. */
  void anywhere() {
    scan(0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, itinerary.rounding);
    Leg nearest = leg;
    double nearestArc = arc;
    double scale = itinerary.scale;
    if (nearest.start() + nearestArc > Math.max(3 * scale, itinerary.length() - scale)) {
      // Just short of the line of a closed lap, a player has yet to begin it.
      scan(0, 0, 0, itinerary.rounding);
      if (!(Math.abs(arc) < scale
          && misfitAt(leg, arc) < misfitAt(nearest, nearestArc) + 0.1 * scale * scale)) {
        leg = nearest;
        arc = nearestArc;
      }
    }
  }

  /**
   * Searches between two distances along the route for a place that fits clearly better than the
   * given one. Of equal laps it takes the nearest to that.
   */
  boolean improvesOn(Leg known, double knownArc, double from, double to) {
    scan(from, to, known.start() + knownArc, 2 * itinerary.scale);
    return misfitAt(leg, arc) + tie() < 0.5 * misfitAt(known, knownArc);
  }

  /** As {@link #improvesOn}, on all of the route, which a place past an end is not on. */
  boolean improvesAnywhereOn(Leg known, double knownArc) {
    scan(0, itinerary.length(), known.start() + knownArc, 2 * itinerary.scale);
    return misfitAt(leg, arc) + overhang(leg, arc) + tie()
        < 0.5 * (misfitAt(known, knownArc) + overhang(known, knownArc));
  }

  /** Squared. */
  private static double overhang(Leg on, double at) {
    double beyond = at - Math.max(0, Math.min(on.length(), at));
    return beyond * beyond;
  }

  /** {@code turn} is the distance that is as bad as a right angle. */
  private void scan(double from, double to, double near, double turn) {
    lever = turn;
    expected = near;
    least = Double.POSITIVE_INFINITY;
    leg = itinerary.legAt(from);
    arc = from - leg.start();
    for (int i = leg.index(); i <= itinerary.legAt(to).index(); i++) {
      scanned = itinerary.legs[i];
      scanned.curve().scan(seen.x, seen.y, from - scanned.start(), to - scanned.start(), this);
    }
    leg.curve().project(seen.x, seen.y, arc);
    arc = leg.curve().s;
  }

  @Override
  public void visit(double at, double dx, double dy, double tx, double ty) {
    double misfit = misfit(scanned, dx, dy, tx, ty);
    boolean nearer =
        Math.abs(scanned.start() + at - expected) < Math.abs(leg.start() + arc - expected);
    if (misfit < least + (nearer ? tie() : -tie())) {
      least = Math.min(least, misfit);
      leg = scanned;
      arc = at;
    }
  }

  private double tie() {
    return TIE * itinerary.rounding * itinerary.rounding;
  }

  private double misfitAt(Leg on, double at) {
    Curve curve = on.curve();
    curve.moveTo(at);
    // Where the route doubles back the tangent vanishes, and no heading fits.
    return misfit(
        on, seen.x - curve.value[0], seen.y - curve.value[1], curve.first[0], curve.first[1]);
  }

  private double misfit(Leg on, double dx, double dy, double tx, double ty) {
    // At a cusp both legs have the same heading, and differ in the motion alone.
    boolean opposed =
        itinerary.legs.length > 1 && seen.vx * tx + seen.vy * ty < -AT_REST * itinerary.topSpeed;
    return dx * dx + dy * dy + lever * lever * (seen.misalignment(on, tx, ty) + (opposed ? 1 : 0));
  }
}

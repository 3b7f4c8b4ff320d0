package dev.parley.solver.internal.terms;

/**
 * Finds a place of an old route on the route that replaces it. Of the new route's passes through
 * that place, it takes the one from which the two stay together longest, ahead and behind: so a
 * route may be cut, extended or resampled, even if it runs the same lap many times.
 */
final class RouteMatch implements Curve.Visitor {
  private static final int MOST_SAMPLES = 256;
  private static final int MOST_PASSES = 256;

  /** The share by which another sampling may change a route's length. */
  private static final double SLIP = 0.02;

  private final Itinerary before;
  private final Itinerary after;
  private final double near;
  private final double spacing;

  // The place on the old route.
  private double place;
  private double tangentX;
  private double tangentY;
  private double offset;

  // The pass that is being scanned, and the best so far.
  private Leg scanned;
  private double passAt = Double.NaN;
  private double passGap;
  private int passes;
  private double best = Double.NaN;
  private double longest = Double.NEGATIVE_INFINITY;

  /** Whether the last {@link #together} ended because the routes part, and not at an end. */
  private boolean parted;

  RouteMatch(Itinerary before, Itinerary after) {
    this.before = before;
    this.after = after;
    near = Math.max(before.scale, after.scale);
    spacing = Math.max(0.25 * near, Math.min(before.length(), after.length()) / MOST_SAMPLES);
    scanned = after.legs[0];
  }

  /**
   * Returns the distance along the new route, or NaN if that does not pass the place.
   *
   * @param playerOffset from the old route
   */
  double find(Leg leg, double arc, double playerOffset) {
    // A little inside the leg, so that a stop is neither skipped nor made twice.
    double inset = 0.01 * Math.min(near, leg.length());
    double inside = Math.max(inset, Math.min(leg.length() - inset, arc));
    Curve curve = leg.curve();
    curve.moveTo(inside);
    place = leg.start() + inside;
    offset = playerOffset;
    double pace = Math.hypot(curve.first[0], curve.first[1]);
    tangentX = curve.first[0] / pace;
    tangentY = curve.first[1] / pace;
    double x = curve.value[0] + (before.origin.x() - after.origin.x());
    double y = curve.value[1] + (before.origin.y() - after.origin.y());
    for (Leg each : after.legs) {
      scanned = each;
      each.curve().scan(x, y, 0, each.length(), this);
    }
    endPass();
    boolean outside = (leg.index() == 0 && arc < inside) || (before.isLast(leg) && arc > inside);
    return outside ? best + (arc - inside) : best;
  }

  @Override
  public void visit(double arc, double dx, double dy, double tx, double ty) {
    double gap = Math.hypot(dx, dy);
    double at = after.progress(scanned, arc);
    if (gap > near || tx * tangentX + ty * tangentY < 0) {
      return;
    }
    if (at - passAt > passGap + gap + near) {
      endPass();
    }
    if (Double.isNaN(passAt) || gap < passGap) {
      passAt = at;
      passGap = gap;
    }
  }

  private void endPass() {
    if (!Double.isNaN(passAt) && passes++ < MOST_PASSES) {
      double ahead = together(1);
      double behind = together(-1);
      // A route that comes to the place another way may lead there from where the player is.
      boolean rerouted = parted && behind < 2 * offset;
      if (!rerouted && ahead + behind > longest + 2 * spacing) {
        longest = ahead + behind;
        best = passAt;
      }
    }
    passAt = Double.NaN;
  }

  /** How far the routes stay together from the pass, in one direction. */
  private double together(double direction) {
    double room =
        direction > 0
            ? Math.min(before.length() - place, after.length() - passAt)
            : Math.min(place, passAt);
    for (int i = 1; i <= MOST_SAMPLES && i * spacing <= room; i++) {
      Curve one = pointAt(before, place + direction * i * spacing);
      Curve other = pointAt(after, passAt + direction * i * spacing);
      double gap =
          Math.hypot(
              one.value[0] - other.value[0] + (before.origin.x() - after.origin.x()),
              one.value[1] - other.value[1] + (before.origin.y() - after.origin.y()));
      if (gap > passGap + near + SLIP * i * spacing) {
        parted = true;
        return (i - 1) * spacing;
      }
    }
    parted = false;
    return room;
  }

  private static Curve pointAt(Itinerary route, double distance) {
    Leg leg = route.legAt(distance);
    leg.curve().moveTo(distance - leg.start());
    return leg.curve();
  }
}

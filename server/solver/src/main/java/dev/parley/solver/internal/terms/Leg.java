package dev.parley.solver.internal.terms;

/**
 * The part of a route from one stop to the next.
 *
 * @param index among the route's legs
 * @param start the length of the legs before it
 * @param gear 1, or −1 if the player backs along it
 */
record Leg(int index, double start, Curve curve, SpeedProfile profile, double gear) {
  double length() {
    return curve.length();
  }
}

package dev.parley.cli.internal.simulation;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the least distance between two observations, at fractions from 0 to 1. A distance changes
 * no faster than the bodies move, so a stretch is halved only while it could hide a nearer moment.
 */
final class Sweep {
  private static final int MOST_HALVINGS = 16;

  record Nearest(double fraction, double distance) {}

  private final DoubleUnaryOperator distanceAt;
  private final DoubleBinaryOperator travelBetween;

  Sweep(DoubleUnaryOperator distanceAt, DoubleBinaryOperator travelBetween) {
    this.distanceAt = distanceAt;
    this.travelBetween = travelBetween;
  }

  /** Within {@code tolerance} of the least distance, if that is less than {@code ofInterest}. */
  Nearest nearest(double ofInterest, double tolerance) {
    Nearest start = at(0);
    Nearest end = at(1);
    return search(start, end, nearer(end, start), ofInterest, tolerance, MOST_HALVINGS);
  }

  private Nearest search(
      Nearest from, Nearest to, Nearest best, double ofInterest, double tolerance, int halvings) {
    double travel = travelBetween.applyAsDouble(from.fraction(), to.fraction());
    double floor = (from.distance() + to.distance() - travel) / 2;
    if (halvings == 0 || !(floor < Math.min(ofInterest, best.distance()) - tolerance)) {
      return best;
    }
    Nearest middle = at((from.fraction() + to.fraction()) / 2);
    Nearest early = search(from, middle, nearer(best, middle), ofInterest, tolerance, halvings - 1);
    return search(middle, to, early, ofInterest, tolerance, halvings - 1);
  }

  private Nearest at(double fraction) {
    return new Nearest(fraction, distanceAt.applyAsDouble(fraction));
  }

  private static Nearest nearer(Nearest a, Nearest b) {
    return b.distance() < a.distance() ? b : a;
  }
}

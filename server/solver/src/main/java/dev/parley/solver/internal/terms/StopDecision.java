package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Player;
import dev.parley.solver.game.StopLine;

/**
 * What one stop line asks of a player in one solve. To be past it or short of it is a choice, which
 * is made before the solve, from the measurement.
 */
final class StopDecision {
  /** It must be able to cross with this long to spare. */
  private static final double SPARE_SECONDS = 0.3;

  /** With more than this share of its braking, it cannot count on stopping. */
  private static final double HARDEST = 0.85;

  /** A player stands if it takes longer than this to move by its half width. */
  private static final double STANDING_SECONDS = 12;

  /** The stretch before the line is checked at this many places for bends that come back. */
  private static final int PLACES = 12;

  final StopLine line;

  /** The steps at which it holds. None if the first is after the last. */
  int firstStep = 1;

  int lastStep;

  /** The player's position must keep behind this point of the route, and its direction there. */
  double x;

  double y;
  double cos;
  double sin;

  private final Itinerary itinerary;
  private final Drivetrain drivetrain;
  private final int steps;
  private final double dt;
  private final double length;
  private final double halfWidth;

  /** The distance along the route at which the player's front is on the line. */
  private final double place;

  /** The seconds until it opens, or 0 if the player is not to slow down for it. */
  private double closedSeconds;

  /** The least that the player moves between the line's opening and the last step. */
  private double sinceOpening;

  private double standingSince = Double.NaN;
  private boolean served;

  StopDecision(
      StopLine line,
      Player player,
      Itinerary itinerary,
      Drivetrain drivetrain,
      int steps,
      double dt) {
    this.line = line;
    this.itinerary = itinerary;
    this.drivetrain = drivetrain;
    this.steps = steps;
    this.dt = dt;
    double width = Math.max(player.width(), 2 * player.radius());
    halfWidth = 0.5 * (width > 0 ? width : 0.2 * itinerary.scale);
    length = Math.max(player.length(), 2 * halfWidth);
    place = line.distance() - Math.max(0.5 * player.length(), player.radius());
  }

  void forget() {
    standingSince = Double.NaN;
    served = false;
  }

  /** Keeps the stop that was made at a line that lay as far ahead, before an edit. */
  void inherit(StopDecision old, double oldDistance, double distance) {
    if (Math.abs((old.place - oldDistance) - (place - distance)) < 0.5 * length
        && (old.served || !Double.isNaN(old.standingSince))) {
      standingSince = old.standingSince;
      served = old.served && Double.isFinite(line.waitSeconds());
    }
  }

  /** For a player at a distance along the route, at the time of step 0. */
  void decide(double distance, double speed, double clock) {
    double gap = place - distance;
    boolean stands = gap < length && speed * STANDING_SECONDS < halfWidth;
    standingSince = !stands ? Double.NaN : standingSince <= clock ? standingSince : clock;
    served |= clock - standingSince >= line.waitSeconds();
    double closesIn = line.closesAt() - clock;
    double opensIn = line.opensAt() - clock;
    boolean goesOn =
        closesIn > 0
            && (gap < speed * (closesIn - SPARE_SECONDS)
                || speed * speed > 2 * HARDEST * drivetrain.braking() * gap);
    if (served || goesOn || gap < -halfWidth || opensIn <= 0 || !Double.isFinite(gap)) {
      lastStep = 0;
      closedSeconds = 0;
      return;
    }
    // A step is held if the line is closed at any time of the move that leads to it.
    firstStep = (int) Math.max(1, Math.min(steps + 1, Math.ceil(closesIn / dt)));
    lastStep = (int) Math.min(steps, Math.ceil(opensIn / dt));
    double last = lastStep * dt;
    sinceOpening = Math.max(0, last - opensIn) * Math.max(0, speed - drivetrain.braking() * last);
    boolean soon = closesIn <= steps * dt + speed / drivetrain.gentleBraking();
    closedSeconds = soon ? opensIn : 0;
    lay(distance);
  }

  /**
   * Where the way to the line bends by over half a turn, some of it lies beyond the line's own
   * half-plane. An earlier place then stands in for it.
   */
  private void lay(double distance) {
    double piece = Math.max(0, place - distance) / PLACES;
    for (int back = 0; back < PLACES; back++) {
      Curve curve = curveAt(place - back * piece);
      double pace = Math.max(1e-9, Math.hypot(curve.first[0], curve.first[1]));
      x = curve.value[0];
      y = curve.value[1];
      cos = curve.first[0] / pace;
      sin = curve.first[1] / pace;
      if (isBehind(distance, piece, PLACES - back)) {
        return;
      }
    }
  }

  private boolean isBehind(double from, double piece, int count) {
    for (int i = 0; i < count && piece > 0; i++) {
      Curve curve = curveAt(from + i * piece);
      if (cos * (curve.value[0] - x) + sin * (curve.value[1] - y) > 0) {
        return false;
      }
    }
    return true;
  }

  private Curve curveAt(double distance) {
    Leg leg = itinerary.legAt(distance);
    leg.curve().moveTo(distance - leg.start());
    return leg.curve();
  }

  boolean holdsAt(int k) {
    return firstStep <= k && k <= lastStep;
  }

  /** How far past the line it may be at a step that is held. */
  double leewayAt(int k) {
    return k == lastStep ? sinceOpening : 0;
  }

  /** From a distance along the route to where the player is to wait. Infinite if it need not. */
  double roomAt(double distance, double seconds) {
    return seconds < closedSeconds
        ? Math.max(0, place - halfWidth - distance)
        : Double.POSITIVE_INFINITY;
  }

  /** The most that the player should want there: to stop in time, or to come just as it opens. */
  double desiredAt(double distance, double seconds) {
    double room = roomAt(distance, seconds);
    if (room == Double.POSITIVE_INFINITY) {
      return room;
    }
    double stopping =
        Math.min(Drivetrain.speedBefore(0, room, drivetrain.gentleBraking()), 0.5 * room / dt);
    return Math.max(stopping, room / (closedSeconds - seconds));
  }
}

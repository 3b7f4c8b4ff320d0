package dev.parley.solver.internal.terms;

/**
 * What a route asks of each step of one solve: the leg and the speed of a point that leaves the
 * player's place at step 0, and keeps to the route's speeds and rules. It depends on the
 * measurement alone. A desired speed that went with the plan's own position would pay the player to
 * put off each change of speed, by dawdling, weaving or circling.
 */
final class SpeedReference {
  /** The most by which the speed's weight grows at a stop. */
  private static final double MOST_EMPHASIS = 100;

  /** How far from a stop it begins to, in units of the itinerary's scale. */
  private static final double EMPHASIS_RANGE = 2;

  /** The rest between two legs, as a share of the horizon. It keeps the plan from turning early. */
  private static final double PAUSE = 0.1;

  final Leg[] legs;

  /** Along the leg, so never negative. */
  final double[] speeds;

  /**
   * The factor on the speed's weight, which near a stop is inverse to the distance from it. On the
   * way in, the player's lag then shrinks as fast as the time that is left, and it comes to rest at
   * the place. On the way out, to stand still costs as much as it does further on.
   */
  final double[] emphasis;

  private final Itinerary itinerary;
  private final RouteRules rules;
  private final double dt;
  private final double pause;

  SpeedReference(Itinerary itinerary, RouteRules rules, int steps, double dt) {
    this.rules = rules;
    this.itinerary = itinerary;
    this.dt = dt;
    pause = dt * Math.max(2, PAUSE * steps);
    legs = new Leg[steps + 1];
    speeds = new double[steps + 1];
    emphasis = new double[steps + 1];
  }

  void startAt(Leg first, double arc) {
    Leg leg = first;
    double begins = leg.profile().timeAt(arc);
    for (int k = 0; k < legs.length; k++) {
      while (itinerary.goesOnAfter(leg) && begins + k * dt > leg.profile().arrival() + pause) {
        begins -= leg.profile().arrival() + pause;
        leg = itinerary.legs[leg.index() + 1];
        begins += leg.profile().timeAt(0);
      }
      SpeedProfile profile = leg.profile();
      double time = begins + k * dt;
      legs[k] = leg;
      double place = profile.arcAt(time);
      double wanted = profile.speedAt(time);
      double allowed = rules.desiredAt(leg.start() + place, k * dt);
      speeds[k] = Math.min(wanted, allowed);
      emphasis[k] = emphasisAt(leg, place, rules.roomAt(leg.start() + place, k * dt));
      if (allowed < wanted) {
        begins -= dt * (1 - allowed / wanted); // It falls behind the route's timetable.
      }
    }
  }

  private double emphasisAt(Leg leg, double arc, double toHalt) {
    SpeedProfile profile = leg.profile();
    double departure = Math.max(profile.departure, leg.index() > 0 ? 0 : Double.NEGATIVE_INFINITY);
    double fromRest =
        Math.min(Math.abs(arc - departure), Math.min(toHalt, Math.max(0, profile.stop - arc)));
    double range = EMPHASIS_RANGE * itinerary.scale;
    return fromRest < range ? Math.min(MOST_EMPHASIS, range / fromRest) : 1;
  }

  /** Whether it has gone on to another leg after this time, or would have past the horizon. */
  boolean leavesLegWithin(double seconds) {
    int k = (int) Math.ceil(seconds / dt);
    return k >= legs.length || legs[k].index() > legs[0].index();
  }
}

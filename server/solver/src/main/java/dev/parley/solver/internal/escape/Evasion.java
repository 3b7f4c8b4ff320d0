package dev.parley.solver.internal.escape;

import java.util.List;

/**
 * One way out: along some path, at some pace for a while, and then braking to a stop.
 *
 * @param until the share of the horizon for which it keeps its pace
 * @param braking the share of the hardest braking with which it then stops
 */
record Evasion(Pace pace, double until, double braking) {
  enum Pace {
    AS_PLANNED,
    STEADY,
    FASTER
  }

  /** After the control to apply now, an escape leaves this much of each limit unused. */
  static final double RESERVE = 0.85;

  static final Evasion HARDEST_STOP = new Evasion(Pace.STEADY, 0, 1);
  static final Evasion STOP = new Evasion(Pace.STEADY, 0, RESERVE);

  /** Those that depart least from the plan come first. */
  static final List<Evasion> ALONG_THE_PLAN =
      List.of(
          new Evasion(Pace.AS_PLANNED, 1, RESERVE),
          new Evasion(Pace.AS_PLANNED, 0.5, RESERVE),
          new Evasion(Pace.AS_PLANNED, 0.25, RESERVE),
          new Evasion(Pace.STEADY, 0, 0.4),
          STOP);

  static final List<Evasion> GETTING_CLEAR =
      List.of(
          new Evasion(Pace.STEADY, 1, RESERVE),
          new Evasion(Pace.STEADY, 0.5, RESERVE),
          new Evasion(Pace.FASTER, 0.2, RESERVE),
          new Evasion(Pace.FASTER, 0.5, RESERVE),
          new Evasion(Pace.FASTER, 1, RESERVE));

  static final List<Evasion> ALONG_THE_LAST =
      List.of(new Evasion(Pace.STEADY, 0.4, 0.5), new Evasion(Pace.STEADY, 0, 0.4), STOP);

  static final List<Evasion> SWERVING = List.of(new Evasion(Pace.STEADY, 0.5, RESERVE));

  static final List<Evasion> ASIDE =
      List.of(
          new Evasion(Pace.STEADY, 0.4, 0.5),
          new Evasion(Pace.STEADY, 0, 0.4),
          STOP,
          new Evasion(Pace.FASTER, 0.5, RESERVE));
}

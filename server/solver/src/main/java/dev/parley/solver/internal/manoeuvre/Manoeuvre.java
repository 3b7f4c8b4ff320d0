package dev.parley.solver.internal.manoeuvre;

import java.util.List;

/**
 * One simple way to drive: at an offset from the player's line for a while, and at some pace.
 *
 * @param offset to the left of the line in multiples of the player's size, or NaN for the one that
 *     it has now
 * @param until the share of the horizon after which it returns to the line
 * @param sharp whether it steers as hard as it can, as it must when it is already close to
 *     something
 */
record Manoeuvre(double offset, double until, Pace pace, boolean sharp) {
  /**
   * @param ofPresent the factor on the present speed, and {@code ofWanted} that on the wanted one
   * @param until the share of the horizon after which it takes up the wanted speed
   * @param over the share of the horizon over which it changes to its speed: 0 for at once
   */
  record Pace(double ofPresent, double ofWanted, double until, double over) {}

  static final Pace WANTED = new Pace(0, 0, 0, 0);
  static final Pace STEADY = new Pace(1, 0, 1, 0);
  static final Pace STOP = new Pace(0, 0, 1, 0);
  private static final Pace FASTER = new Pace(0.3, 1, 1, 0);
  private static final Pace SLOWER = new Pace(0.6, 0, 1, 0.3);

  /** In the order in which they are stored: the first two are each player's safest. */
  static final List<Pace> PACES =
      List.of(
          STEADY,
          STOP,
          WANTED,
          FASTER,
          new Pace(0.1, 1, 1, 0),
          new Pace(0.8, 0, 0.5, 0.15),
          SLOWER,
          new Pace(0.35, 0, 1, 0.4),
          new Pace(0, 0, 1, 1),
          new Pace(0, 0, 1, 0.6),
          new Pace(0, 0, 0.2, 0.3),
          new Pace(0, 0, 0.4, 0.4));

  /** For how long a player may keep to its lane before it goes to its line. */
  static final double[] WAITS = {1, 0, 0.3, 0.6};

  static final double[] PASSING_OFFSETS = {1.5, 3, 5, 9, 18};
  static final double[] PASSING_TIMES = {1, 0.7, 0.45};
  static final List<Pace> PASSING_PACES = List.of(WANTED, FASTER, SLOWER);

  /** A sharp turn needs less room at a crawl. */
  static final List<Pace> SHARP_PACES = List.of(new Pace(0.3, 0, 0.1, 0), WANTED);

  /** How many offsets on each side are tried in full. */
  static final int OFFSETS_PER_SIDE = 2;

  /** With the plan at hand. */
  static final int MOST =
      1
          + WAITS.length * PACES.size()
          + 2 * OFFSETS_PER_SIDE * PASSING_TIMES.length * PASSING_PACES.size();
}

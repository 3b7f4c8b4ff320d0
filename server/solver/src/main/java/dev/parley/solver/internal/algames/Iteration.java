package dev.parley.solver.internal.algames;

import org.jspecify.annotations.Nullable;

/** A method's way from one starting point to its solution. {@link Search} chooses the points. */
interface Iteration {
  /** Starts anew, from whatever point the solution has. */
  void begin();

  /** Does about one Newton step's work. Returns how the run ended, or null. */
  @Nullable Ending step();

  /** The next point is a guess, so nothing that was learnt still holds. */
  default void forget() {}

  /** Puts any unfinished work into the point, where an answer or the next solve finds it. */
  default void publish() {}

  /**
   * The point has been shifted by so many steps and begins at a new measurement, so that it is no
   * rollout.
   */
  default void moved(double steps) {}

  /** It has reached an equilibrium, from which the next solve will start. */
  default void settle() {}

  /** How many steps one starting point deserves, in multiples of what ALGAMES gets. */
  default int patience() {
    return 1;
  }
}

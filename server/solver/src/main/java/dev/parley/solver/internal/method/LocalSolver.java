package dev.parley.solver.internal.method;

import dev.parley.solver.internal.problem.View;
import org.jspecify.annotations.Nullable;

/** A method's way from one starting point to the solution nearby. */
public interface LocalSolver {
  /** Starts anew, from whatever point the variables hold. */
  void begin();

  /** Does about one Newton step's work. Returns how the run ended, or null. */
  @Nullable Termination step(View view);

  /** The next point is a guess, so nothing that was learnt still holds. */
  default void forget() {}

  /** Puts any unfinished work into the point, where an answer or the next solve finds it. */
  default void flush() {}

  /**
   * The point has been shifted, and begins at a new measurement, so that it is no rollout.
   *
   * @param wasFinished whether the last run had ended
   */
  void warmStart(double steps, boolean wasFinished);

  /** It has reached an equilibrium, from which the next solve will start. */
  default void keepForWarmStart() {}

  /** How many steps one starting point deserves, in multiples of what ALGAMES gets. */
  default int stepAllowance() {
    return 1;
  }
}

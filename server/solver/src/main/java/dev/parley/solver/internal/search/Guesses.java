package dev.parley.solver.internal.search;

import dev.parley.solver.internal.coldstart.ColdStart;

/** Which guess comes next, and whether any is left. */
final class Guesses {
  /** How many follow a warm start that fails. The next solve tries others. */
  private static final int AFTER_WARM = 5;

  /** Those that are feasible if any simple plan is. */
  private static final int[] SAFE = {ColdStart.MANOEUVRES, ColdStart.COASTING, ColdStart.BRAKING};

  private int next;
  private int left = ColdStart.GUESSES;
  private boolean onlySafe;
  private boolean afterWarm;

  void startOver() {
    rewind();
    left = ColdStart.GUESSES;
    onlySafe = false;
    afterWarm = false;
  }

  void rewind() {
    next = 0;
  }

  void startAt(int guess) {
    next = guess;
  }

  void followWarmStart() {
    left = AFTER_WARM;
    onlySafe = false;
    afterWarm = true;
  }

  boolean followsWarmStart() {
    return afterWarm;
  }

  /** No plan is likely to be feasible, so only the safe guesses are worth a look. */
  void keepToSafe() {
    left = onlySafe ? left : SAFE.length;
    onlySafe = true;
  }

  boolean keepsToSafe() {
    return onlySafe;
  }

  boolean isAtFirstSafe() {
    return onlySafe && left == SAFE.length - 1;
  }

  boolean hasNext() {
    return left > 0;
  }

  int take() {
    left--;
    if (onlySafe) {
      return SAFE[SAFE.length - 1 - left];
    }
    int guess = next;
    next = (next + 1) % ColdStart.GUESSES;
    return guess;
  }
}

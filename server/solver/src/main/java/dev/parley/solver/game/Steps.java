package dev.parley.solver.game;

/**
 * The steps at which an expression counts. One that reads a control can count at steps 0 to K − 1,
 * and any other at 1 to K; those outside are passed over.
 */
public final class Steps {
  public static final Steps EVERY = new Steps(0, Integer.MAX_VALUE, false);

  /** The last step that it can. A cost there is not multiplied by dt. */
  public static final Steps FINAL = new Steps(0, Integer.MAX_VALUE, true);

  private final int first;
  private final int last;
  private final boolean isFinal;

  private Steps(int first, int last, boolean isFinal) {
    this.first = first;
    this.last = last;
    this.isFinal = isFinal;
  }

  /** Both included, and counted from the start of each plan. */
  public static Steps range(int first, int last) {
    if (first < 0) {
      throw new InvalidInputException("first_step", "expected at least 0, got " + first);
    }
    if (last < first) {
      throw new InvalidInputException(
          "last_step", "expected at least first_step, " + first + ", got " + last);
    }
    return new Steps(first, last, false);
  }

  public boolean isFinal() {
    return isFinal;
  }

  /** In a game of K steps. */
  public int first(int steps, boolean readsControls) {
    return isFinal ? last(steps, readsControls) : Math.max(first, readsControls ? 0 : 1);
  }

  public int last(int steps, boolean readsControls) {
    return Math.min(last, readsControls ? steps - 1 : steps);
  }
}

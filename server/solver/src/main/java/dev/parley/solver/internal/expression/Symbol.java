package dev.parley.solver.internal.expression;

/**
 * What an input stands for.
 *
 * @param player an id, or empty for a parameter or a time
 */
public record Symbol(String player, String name) {
  /** Seconds since step 0. */
  public static final Symbol T = new Symbol("", "t");

  /** Seconds on the client's clock. */
  public static final Symbol TIME = new Symbol("", "time");

  /** Whether it is a state or a control. */
  public boolean isVariable() {
    return !player.isEmpty();
  }
}

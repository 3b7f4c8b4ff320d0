package dev.parley.solver.internal.problem;

/**
 * The place of a cost or a constraint in its game.
 *
 * @param index within the field, or −1 if that is not a list
 * @param name the user's, or empty
 */
public record Label(String field, int index, String name) {
  public static final String STOP_LINES = "player.cost.route.stop_lines";
  public static final String SPEED_LIMITS = "player.cost.route.speed_limits";

  /** For a built-in cost, and until a term is labelled. */
  static final Label NONE = new Label("", -1, "");

  /**
   * What stays the same through an edit: an obstacle or a line with a name may move within its
   * list.
   */
  public Label identity() {
    boolean listed = field.endsWith("obstacles") || field.equals(STOP_LINES);
    return listed && !name.isEmpty() ? new Label(field, -1, name) : this;
  }

  public boolean isLimit() {
    return field.startsWith("player.limits.") || field.equals(SPEED_LIMITS);
  }

  public String path() {
    return index < 0 ? field : field + "[" + index + "]";
  }
}

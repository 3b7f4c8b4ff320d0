package dev.parley.solver.internal.problem;

/**
 * The place of a cost or a constraint in its game.
 *
 * @param index within the field, or −1 if that is not a list
 * @param name the user's, or empty
 */
public record Label(String field, int index, String name) {
  /** For a built-in cost, and until a term is labelled. */
  static final Label NONE = new Label("", -1, "");

  /** What stays the same through an edit: an obstacle with a name may move within its list. */
  public Label identity() {
    return field.endsWith("obstacles") && !name.isEmpty() ? new Label(field, -1, name) : this;
  }

  public boolean isLimit() {
    return field.startsWith("player.limits.");
  }

  public String path() {
    return index < 0 ? field : field + "[" + index + "]";
  }
}

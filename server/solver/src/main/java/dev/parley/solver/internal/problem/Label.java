package dev.parley.solver.internal.problem;

/**
 * The place of a constraint in its game.
 *
 * @param index within the field, or −1 if that is not a list
 */
public record Label(String field, int index) {
  /** For a cost, and until a constraint is labelled. */
  static final Label NONE = new Label("", -1);

  public String path() {
    return index < 0 ? field : field + "[" + index + "]";
  }
}

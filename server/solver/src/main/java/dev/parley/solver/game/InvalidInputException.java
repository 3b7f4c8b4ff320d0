package dev.parley.solver.game;

/** Input that cannot be used, with the path of the field at fault. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final String problem;

  public InvalidInputException(String field, String problem) {
    super(field + ": " + problem);
    this.field = field;
    this.problem = problem;
  }

  /** A path in the game file's names, such as {@code players[1].cost.goal}. */
  public String field() {
    return field;
  }

  /** What was expected, and what was found. */
  public String problem() {
    return problem;
  }

  /** The same fault, seen from the message that holds the field at {@code parent}. */
  public InvalidInputException within(String parent) {
    return new InvalidInputException(parent + "." + field, problem);
  }
}

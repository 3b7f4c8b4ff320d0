package dev.parley.client;

/** The server refused an update and applied none of it. The session goes on unharmed. */
public final class UpdateRejectedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String field;
  private final String message;

  UpdateRejectedException(String field, String message) {
    super(field + ": " + message);
    this.field = field;
    this.message = message;
  }

  /** The path of the field at fault within the update, such as {@code states[1].state[2]}. */
  public String field() {
    return field;
  }

  /** What was wrong and what was expected. {@link #getMessage} puts the field before it. */
  public String message() {
    return message;
  }
}

package dev.parley.cli.internal.input;

/** A file that cannot be used. The message is one whole line for the user, and names the file. */
public final class BadInputException extends Exception {
  private static final long serialVersionUID = 1;

  BadInputException(String message) {
    super(message);
  }
}

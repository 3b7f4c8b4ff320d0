package dev.parley.cli.internal.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file that cannot be used. The message is one whole line for the user, and names the file. */
public final class BadInputException extends Exception {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  /** For a file that could not be read or written. */
  public static BadInputException of(String file, IOException failure) {
    String reason;
    if (failure instanceof NoSuchFileException) {
      reason = "no such file";
    } else if (failure instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      reason = "it exists already; remove it, or choose another name";
    } else {
      reason =
          failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    }
    return new BadInputException(file + ": " + reason);
  }
}

package dev.parley.cli;

import java.io.IOException;

/** Whether standard error is a terminal. The first use of this class finds out. */
final class StandardError {
  private static final boolean IS_TERMINAL =
      !"dumb".equals(System.getenv("TERM")) && askTheSystem();

  private StandardError() {}

  static boolean isTerminal() {
    return IS_TERMINAL;
  }

  /** Java's own {@code System.console()} tells only of standard input and output. */
  private static boolean askTheSystem() {
    try {
      return new ProcessBuilder("test", "-t", "2")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor()
          == 0;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}

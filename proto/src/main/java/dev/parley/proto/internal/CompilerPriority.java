package dev.parley.proto.internal;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The priority of HotSpot's optimising compiler. New work keeps it busy long after any warm-up, and
 * a thread that shares its core waits for milliseconds. It holds for the whole JVM, so only a
 * command may change it.
 */
public final class CompilerPriority {
  /** Added to its niceness, this leaves it a tenth of a core that something else wants. */
  private static final String NICER = "10";

  private static final Path THREADS = Path.of("/proc/self/task");
  private static boolean lowered;

  private CompilerPriority() {}

  /**
   * Returns whether it is lowered, which takes Linux and its {@code renice}. The JVM's own flag
   * would slow the warm-up and the first compiler too.
   */
  public static synchronized boolean lower() throws InterruptedException {
    try {
      lowered = lowered || renice(compilerThreads());
    } catch (IOException e) {
      return false;
    }
    return lowered;
  }

  private static boolean renice(List<String> threads) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("renice", "-n", NICER, "-p"));
    command.addAll(threads);
    Process renice =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD)
            .start();
    return renice.waitFor(1, SECONDS) && renice.exitValue() == 0;
  }

  private static List<String> compilerThreads() throws IOException {
    List<String> ids = new ArrayList<>();
    try (DirectoryStream<Path> threads = Files.newDirectoryStream(THREADS)) {
      for (Path thread : threads) {
        if (isCompiler(thread)) {
          ids.add(thread.getFileName().toString());
        }
      }
    }
    return ids;
  }

  private static boolean isCompiler(Path thread) {
    try {
      return Files.readString(thread.resolve("comm")).startsWith("C2 Compiler");
    } catch (IOException e) {
      return false; // It has just ended.
    }
  }
}

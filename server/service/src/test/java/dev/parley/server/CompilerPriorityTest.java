package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.proto.internal.CompilerPriority;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Against what Linux reports, in a JVM of its own. Elsewhere nothing may be claimed. */
class CompilerPriorityTest {
  private static final Path THREADS = Path.of("/proc/self/task");

  /** Prints whether it was lowered, and then the name of each thread that is nicer than before. */
  public static void main(String[] args) throws Exception {
    int usual = Files.exists(THREADS) ? niceness(Path.of("/proc/self")) : 0;
    System.out.println(CompilerPriority.lower());
    try (Stream<Path> threads = Files.exists(THREADS) ? Files.list(THREADS) : Stream.empty()) {
      for (Path thread : threads.toList()) {
        try {
          if (niceness(thread) > usual) {
            System.out.print(Files.readString(thread.resolve("comm")));
          }
        } catch (IOException e) {
          System.err.println(thread + " has ended");
        }
      }
    }
  }

  private static int niceness(Path thread) throws IOException {
    String stat = Files.readString(thread.resolve("stat"));
    return Integer.parseInt(stat.substring(stat.lastIndexOf(") ") + 2).split(" ", -1)[16]);
  }

  @Test
  void onlyTheOptimisingCompilerBecomesNicer() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                CompilerPriorityTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> lines = new ArrayList<>(child.inputReader().lines().toList());

    assertThat(child.waitFor()).isZero();
    boolean lowered = Boolean.parseBoolean(lines.remove(0));
    assertThat(lowered)
        .isEqualTo(Files.exists(THREADS) && Files.exists(Path.of("/usr/bin/renice")));
    assertThat(lines.isEmpty()).isNotEqualTo(lowered);
    assertThat(lines).allMatch(name -> name.startsWith("C2 Compiler"));
  }
}

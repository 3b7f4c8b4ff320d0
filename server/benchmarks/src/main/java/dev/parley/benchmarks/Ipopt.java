package dev.parley.benchmarks;

import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the IPOPT driver, and keeps its plans for a referee. */
final class Ipopt {
  private static final Path TARGET = Path.of("server", "benchmarks", "target");

  private Ipopt() {}

  /** {@code mode} is cold or warm. */
  static Plan solve(String mode, String example) throws IOException, InterruptedException {
    Path output =
        Files.createDirectories(TARGET.resolve("ipopt")).resolve(example + "." + mode + ".json");
    Process process =
        new ProcessBuilder(
                TARGET.resolve("ipopt-peer").toString(), mode, Examples.path(example).toString())
            .inheritIO()
            .redirectOutput(output.toFile())
            .start();
    if (process.waitFor() != 0) {
      throw new IOException("IPOPT failed on " + example);
    }
    Plan.Builder plan = Plan.newBuilder();
    JsonFormat.parser().merge(Files.readString(output), plan);
    return plan.build();
  }
}

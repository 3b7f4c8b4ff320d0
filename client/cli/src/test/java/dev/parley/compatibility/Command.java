package dev.parley.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One run of a command in a process of its own, as a user's script would start it. */
record Command(int status, String out, String err) {
  static Command parley(Path scratch, Map<String, String> environment, String... args)
      throws IOException, InterruptedException {
    return run("dev.parley.cli.ParleyCommand", scratch, environment, args);
  }

  static Command parleyServer(Path scratch, Map<String, String> environment, String... args)
      throws IOException, InterruptedException {
    return run("dev.parley.server.ServerCommand", scratch, environment, args);
  }

  private static Command run(
      String mainClass, Path scratch, Map<String, String> environment, String... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(mainClass);
    command.addAll(List.of(args));
    Path out = scratch.resolve("out");
    Path err = scratch.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it has ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Command(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}

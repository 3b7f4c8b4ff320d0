package dev.parley.cli;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.output.PlanSummary;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.SolveStatus;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code parley solve}. */
@Command(
    name = "solve",
    description = "Solve each game once, from cold, and print its plan.",
    footer = {
      "  parley solve examples/ramp-merge-3.json",
      "  parley solve --json examples/*.json > plans.jsonl",
      "  parley solve --repeat 500 examples/intersection-4.json"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
  private static final int MAX_REPEAT = 100_000;

  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Games, as JSON files.")
  private List<Path> paths;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      defaultValue = "1",
      description = "Solve each game N times, and print the plan with the median solve time.")
  private int repeat;

  @Option(
      names = "--json",
      description = "Print each whole plan as one line of JSON, in the order of the files.")
  private boolean json;

  @Option(
      names = "--multipliers",
      description = "Also print the active constraints, and their multipliers.")
  private boolean multipliers;

  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, InvalidProtocolBufferException {
    Ranges.require(spec, "--repeat", repeat, 1, MAX_REPEAT);
    List<GameFile> files = readAll();
    if (files.size() < paths.size()) {
      return ExitStatus.BAD_INPUT;
    }
    int status = ExitStatus.DONE;
    try (Connection connection = server.connect()) {
      for (int i = 0; i < files.size(); i++) {
        GameFile file = files.get(i);
        Plan plan =
            connection.call(
                file,
                client ->
                    MedianPlan.of(
                        repeat,
                        () ->
                            client.solve(
                                file.game(),
                                PlanFilter.newBuilder().setMultipliers(multipliers).build())));
        print(file, plan, i == 0);
        if (plan.getStatus() != SolveStatus.SOLVE_STATUS_CONVERGED) {
          complain(
              file.name()
                  + ": did not converge: "
                  + PlanSummary.describe(plan.getStatus())
                  + (plan.getFailure().isEmpty() ? "" : ": " + plan.getFailure()));
          status = ExitStatus.CHECK_FAILED;
        }
      }
    }
    return status;
  }

  /** Reports every unreadable file, so that one run shows them all. */
  private List<GameFile> readAll() {
    List<GameFile> files = new ArrayList<>();
    for (Path path : paths) {
      try {
        files.add(GameFile.read(path));
      } catch (BadInputException e) {
        complain(String.valueOf(e.getMessage()));
      }
    }
    return files;
  }

  private void print(GameFile file, Plan plan, boolean first)
      throws InvalidProtocolBufferException {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(
          JsonFormat.printer()
              .preservingProtoFieldNames()
              .alwaysPrintFieldsWithNoPresence()
              .omittingInsignificantWhitespace()
              .print(plan));
      return;
    }
    if (!first) {
      out.println();
    }
    PlanSummary.print(out, file.name(), file.game(), plan, repeat);
  }

  private void complain(String message) {
    spec.commandLine().getErr().println(Text.printable(message));
  }
}

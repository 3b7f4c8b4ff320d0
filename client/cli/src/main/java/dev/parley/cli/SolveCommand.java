package dev.parley.cli;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.report.PlanSummary;
import dev.parley.cli.internal.report.playback.PlaybackPage;
import dev.parley.cli.internal.report.playback.RunRecorder;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class SolveCommand extends Subcommand {
  private static final int MAX_REPEAT = 100_000;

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

  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, IOException {
    requireRange("--repeat", repeat, 1, MAX_REPEAT);
    return reportOption.around(paths, this::solveAll);
  }

  private int solveAll(Optional<PlaybackPage> report) throws BadInputException, IOException {
    List<GameFile> files = readAll();
    if (files.size() < paths.size()) {
      return ExitStatus.BAD_INPUT;
    }
    List<Optional<RunRecorder>> runs =
        files.stream().map(file -> report.map(page -> page.addRun(file.name()))).toList();
    int status = ExitStatus.DONE;
    try (Connection connection = server.connect();
        Progress progress = parley.progress("solves", (long) repeat * files.size())) {
      for (int i = 0; i < files.size(); i++) {
        GameFile file = files.get(i);
        Optional<RunRecorder> run = runs.get(i);
        Plan plan = solve(connection, file, progress, run);
        progress.erase();
        print(file, plan, i == 0);
        if (plan.getStatus() != SolveStatus.SOLVE_STATUS_CONVERGED) {
          String complaint =
              "did not converge: "
                  + PlanSummary.describe(plan.getStatus())
                  + (plan.getFailure().isEmpty() ? "" : ": " + plan.getFailure());
          complain(file.name() + ": " + complaint);
          run.ifPresent(recorder -> recorder.warn(complaint));
          status = ExitStatus.CHECK_FAILED;
        }
      }
    }
    return status;
  }

  /** Returns the plan to print, which lacks the multipliers that only the report asked for. */
  private Plan solve(
      Connection connection, GameFile file, Progress progress, Optional<RunRecorder> run)
      throws BadInputException {
    PlanFilter filter =
        PlanFilter.newBuilder().setMultipliers(multipliers || run.isPresent()).build();
    DoubleStream.Builder seconds = DoubleStream.builder();
    Plan plan =
        connection.call(
            file,
            client ->
                MedianPlan.of(
                    repeat,
                    () -> {
                      Plan one = client.solve(file.game(), filter);
                      seconds.add(one.getStats().getSolveSeconds());
                      progress.advance();
                      return one;
                    }));
    if (run.isPresent()) {
      run.get().solved(file.game(), plan, seconds.build().toArray());
    }
    return multipliers
        ? plan
        : plan.toBuilder().clearActiveConstraints().clearActiveConstraintsCut().build();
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
    if (json) {
      out().println(Json.writeMessage(plan));
      return;
    }
    if (!first) {
      out().println();
    }
    PlanSummary.print(out(), file.name(), file.game(), plan, repeat);
  }

  private void complain(String message) {
    err().println(Text.printable(message));
  }
}

package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.study.Lab;
import dev.parley.cli.internal.study.Study;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code parley study}. */
@Command(
    name = "study",
    description =
        "Run one of the ALGAMES paper's experiments, and set its figures beside those measured here.",
    footer = {
      "  parley study monte-carlo",
      "  parley study frozen-robot --samples 20 --report frozen.html"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyCommand implements Callable<Integer> {
  private static final int MOST_SAMPLES = 100_000;

  @Spec private CommandSpec spec;
  @ParentCommand private ParleyCommand parley;

  @Parameters(paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  private Study study;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Starts, runs or solves of each kind. Default: the study's own.")
  private @Nullable Integer samples;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Chooses the starts and the noise. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      defaultValue = "20",
      description =
          "The longest practice before anything is timed. It ends once this JVM has little left to compile. Default: ${DEFAULT-VALUE}.")
  private double warmUp;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException {
    int count = Objects.requireNonNullElse(samples, study.usualSamples);
    Ranges.require(spec, "--samples", count, 1, MOST_SAMPLES);
    Ranges.require(spec, "--warm-up", warmUp, 0, 3600);
    SheetOutput output = new SheetOutput(spec, json, reportOption.file(List.of()));
    try (Connection connection = server.connect()) {
      Lab done =
          connection.call(
              study.toString(),
              objection -> new BadInputException(study + ": " + objection),
              client -> {
                Lab lab = new Lab(study, client, count, seed, warmUp, parley::progress);
                study.run(lab);
                return lab;
              });
      return output.finish(done.sheet, done.failures);
    }
  }
}

package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.report.page.PageFile;
import dev.parley.cli.internal.study.RoadsStudy;
import dev.parley.cli.internal.study.StrangersStudy;
import dev.parley.cli.internal.study.Study;
import dev.parley.cli.internal.study.StudyContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code parley study}. */
@Command(
    name = "study",
    description =
        "Run one of the ALGAMES paper's experiments, with its figures beside ours; solve random road games; or drive among strangers.",
    footer = {
      "  parley study monte-carlo",
      "  parley study frozen-robot --samples 20 --report frozen.html",
      "  parley study roads --samples 100 --save-games games",
      "  parley study strangers --scenes merge,crossing --samples 20"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyCommand extends Subcommand {
  private static final int MOST_SAMPLES = 100_000;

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
      description = "Chooses the games, the starts and the noise. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      defaultValue = "20",
      description =
          "The longest practice before anything is timed. It ends once this JVM has little left to compile. Default: ${DEFAULT-VALUE}.")
  private double warmUp;

  @Option(
      names = "--save-games",
      paramLabel = "DIR",
      description = "For roads: also write each game to this folder, for parley solve.")
  private @Nullable Path gameFolder;

  @Option(
      names = "--scenes",
      paramLabel = "NAME",
      split = ",",
      description = "For strangers: run only these parts, such as merge,crowd. Default: all.")
  private List<String> scenes = new ArrayList<>();

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException {
    int count = Objects.requireNonNullElse(samples, study.usualSamples);
    requireRange("--samples", count, 1, MOST_SAMPLES);
    requireRange("--warm-up", warmUp, 0, 3600);
    checkScenes();
    Optional<PageFile> page = reportOption.file(List.of());
    if (gameFolder != null) {
      if (study != Study.ROADS) {
        throw new ParameterException(
            spec.commandLine(), "--save-games is only for the roads study");
      }
      RoadsStudy.saveGames(gameFolder, seed, count);
    }
    try (Connection connection = server.connect()) {
      Connection.Calls<Sheet> calls =
          client ->
              study.run(
                  new StudyContext(study, client, count, seed, scenes, warmUp, parley::progress));
      Function<String, BadInputException> locate =
          text -> new BadInputException(study + ": " + text);
      return finish(connection.call(study.toString(), locate, calls), json, page);
    }
  }

  private void checkScenes() {
    if (!scenes.isEmpty() && study != Study.STRANGERS) {
      throw new ParameterException(spec.commandLine(), "--scenes is only for the strangers study");
    }
    for (String scene : scenes) {
      if (!StrangersStudy.PARTS.contains(scene)) {
        throw new ParameterException(
            spec.commandLine(),
            "Invalid value for option '--scenes': expected some of %s, got '%s'"
                .formatted(String.join(", ", StrangersStudy.PARTS), scene));
      }
    }
  }
}

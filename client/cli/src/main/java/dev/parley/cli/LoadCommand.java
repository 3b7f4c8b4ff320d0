package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.load.Load;
import dev.parley.cli.internal.load.LoadTrial;
import dev.parley.cli.internal.load.Thresholds;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.report.page.PageFile;
import dev.parley.v1.Game;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code parley load}. */
@Command(
    name = "load",
    description = {
      "Load a server with many vehicles, each in its own closed loop, in real time.",
      "%nUpdates leave on a fixed schedule, and latency counts from the scheduled time. The run fails"
          + " if an update ends in an error, or a given threshold is missed."
    },
    footer = {
      "  parley load --sessions 50 --max-p99 0.01 examples/ramp-merge-mpc.json",
      "  parley load --search --max-p99 0.01 examples/ramp-merge-mpc.json",
      "  parley load --report load.html examples/ramp-merge-mpc.json"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LoadCommand extends Subcommand {
  private static final int MOST_SESSIONS = 20_000;
  private static final double SEARCH_ANSWERED = 0.97;
  private static final double SEARCH_CONVERGED = 0.99;

  @Parameters(paramLabel = "FILE", description = "A game, as JSON.")
  private Path path;

  @Option(
      names = "--sessions",
      paramLabel = "N",
      defaultValue = "10",
      description = "Vehicles; with --search, the first number tried. Default: ${DEFAULT-VALUE}.")
  private int sessions;

  @Option(
      names = "--connections",
      paramLabel = "N",
      defaultValue = "2",
      description = "Connections that the sessions share. Default: ${DEFAULT-VALUE}.")
  private int connections;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      defaultValue = "100",
      description = "Updates a second from each session. Default: ${DEFAULT-VALUE}.")
  private double rate;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      defaultValue = "10",
      description = "Measured time. Default: ${DEFAULT-VALUE}.")
  private double seconds;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      defaultValue = "30",
      description =
          "The longest time before that. It ends once this JVM has little left to compile. Default: ${DEFAULT-VALUE}.")
  private double warmUp;

  @Option(
      names = "--budget",
      paramLabel = "S",
      description = "Each update's budget and deadline. Default: the time between two updates.")
  private @Nullable Double budget;

  @Option(
      names = "--episode",
      paramLabel = "S",
      description = "Time until a vehicle starts again, from cold. Default: the game's horizon.")
  private @Nullable Double episode;

  @Option(names = "--controls-only", description = "Ask for plans without their states.")
  private boolean controlsOnly;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Chooses the starts and the noise. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--max-p99",
      paramLabel = "S",
      description = "Fail if the 99th percentile of latency is over this.")
  private @Nullable Double maxP99;

  @Option(
      names = "--min-answered",
      paramLabel = "SHARE",
      description =
          "Fail if a smaller share gets a plan of its own. Default: 0, or "
              + SEARCH_ANSWERED
              + " with --search.")
  private @Nullable Double minAnswered;

  @Option(
      names = "--min-converged",
      paramLabel = "SHARE",
      description =
          "Fail if a smaller share of the plans converges. Default: 0, or "
              + SEARCH_CONVERGED
              + " with --search.")
  private @Nullable Double minConverged;

  @Option(
      names = "--search",
      description = "Find the most sessions that meet the thresholds. Needs --max-p99.")
  private boolean search;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException {
    checkOptions();
    Optional<PageFile> page = reportOption.file(List.of(path));
    GameFile file = GameFile.read(path);

    try (Connection connection = server.connect()) {
      return finish(connection.call(file, client -> run(file, connection)), json, page);
    }
  }

  private void checkOptions() {
    requireRange("--sessions", sessions, 1, MOST_SESSIONS);
    requireRange("--connections", connections, 1, MOST_SESSIONS);
    requireRange("--rate", rate, 0.1, 10_000);
    requireRange("--seconds", seconds, 0.001, 86_400);
    requireRange("--warm-up", warmUp, 0, 3600);
    requireRange("--budget", budget, 1e-6, 3600);
    requireRange("--episode", episode, 0.001, 1e6);
    requireRange("--max-p99", maxP99, 1e-6, 3600);
    requireRange("--min-answered", minAnswered, 0, 1);
    requireRange("--min-converged", minConverged, 0, 1);
    if (search && maxP99 == null) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, "--search needs --max-p99");
    }
  }

  private Sheet run(GameFile file, Connection connection) {
    Game game = file.game();
    Load load =
        new Load(
            sessions,
            connections,
            rate,
            seconds,
            Objects.requireNonNullElse(budget, 1 / rate),
            Objects.requireNonNullElse(episode, game.getSteps() * game.getDt()),
            controlsOnly,
            seed);
    Thresholds thresholds =
        new Thresholds(
            Objects.requireNonNullElse(maxP99, Double.POSITIVE_INFINITY),
            Objects.requireNonNullElse(minAnswered, search ? SEARCH_ANSWERED : 0),
            Objects.requireNonNullElse(minConverged, search ? SEARCH_CONVERGED : 0));
    LoadTrial trial = new LoadTrial(game, connection::another, warmUp, parley::progress);
    try {
      return search
          ? trial.search(file.name(), load, MOST_SESSIONS, thresholds)
          : trial.measure(file.name(), load, thresholds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CommandFailure(ExitStatus.CHECK_FAILED, "interrupted");
    }
  }
}

package dev.parley.cli;

import dev.parley.cli.internal.driving.Drive;
import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.output.DriveJson;
import dev.parley.cli.internal.output.DriveSummary;
import dev.parley.cli.internal.output.OutcomeJson;
import dev.parley.cli.internal.output.OutcomeSummary;
import dev.parley.cli.internal.report.DriveRecorder;
import dev.parley.cli.internal.report.Report;
import dev.parley.cli.internal.report.RunRecorder;
import dev.parley.cli.internal.simulation.DivergedException;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.traffic.TrafficMode;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Game;
import dev.parley.v1.Update;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** {@code parley simulate}. */
@Command(
    name = "simulate",
    description = {
      "Drive a game's players, or a CommonRoad scenario's ego, in closed loop, and judge the run.",
      "%nEach tick sends every player's state over a Replan stream, and applies the plan that comes"
          + " back to a noisy plant. Simulated time waits for the plan, so a seed always gives the"
          + " same run. The run fails if a player collides or leaves the road, if fewer than"
          + " 99%% of the replans converge, or if a scenario's goal is not reached."
    },
    footer = {
      "  parley simulate --margin 0.02 examples/ramp-merge-mpc.json",
      "  parley simulate --rate 50 --margin 0.02 --json examples/intersection-3.json",
      "  parley simulate --report turn.html examples/scenarios/left-turn.xml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
  private static final int GAME_SECONDS = 3;

  @Spec private CommandSpec spec;
  @ParentCommand private ParleyCommand parley;

  @Parameters(
      paramLabel = "FILE",
      description = "A game, as JSON; or a CommonRoad scenario, whose name ends in .xml.")
  private Path path;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description =
          "Simulated time. Default: "
              + GAME_SECONDS
              + ", or until a scenario's goal is reached or closes.")
  private @Nullable Double seconds;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      defaultValue = "100",
      description = "Replans per simulated second. Default: ${DEFAULT-VALUE}.")
  private double rate;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Chooses the noise. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--noise",
      paramLabel = "SCALE",
      defaultValue = "1",
      description = "Multiplies the plant's noise; 0 turns it off. Default: ${DEFAULT-VALUE}.")
  private double noise;

  @Option(
      names = "--margin",
      paramLabel = "LENGTH",
      description = "A safety margin's distance, in place of the game's own.")
  private @Nullable Double margin;

  @Option(
      names = "--budget",
      paramLabel = "S",
      defaultValue = "3600",
      description =
          "Real time for each replan. With a tight one, the run depends on the machine. Default: ${DEFAULT-VALUE}.")
  private double budget;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Record the stream to a new file, for 'parley replay'.")
  private @Nullable Path recording;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Option(
      names = "--traffic",
      paramLabel = "KIND",
      description = "A scenario's other vehicles: reactive, the default, or replayed as recorded.")
  private @Nullable TrafficMode traffic;

  @Mixin private ProblemOption problem;
  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, IOException {
    Ranges.require(spec, "--seconds", seconds, 0.001, 86_400);
    Ranges.require(spec, "--rate", rate, 0.001, 10_000);
    Ranges.require(spec, "--noise", noise, 0, 1000);
    Ranges.require(spec, "--budget", budget, 1e-6, 3600);
    Ranges.require(spec, "--margin", margin, 0, 1e9);
    boolean isScenario = path.toString().toLowerCase(Locale.ROOT).endsWith(".xml");
    if (!isScenario && (traffic != null || problem.isSet())) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, "--traffic and --problem need a CommonRoad scenario, FILE.xml");
    }
    return reportOption.around(
        recording == null ? List.of(path) : List.of(path, recording),
        isScenario ? this::simulateScenario : this::simulateGame);
  }

  private int simulateScenario(Optional<Report> report) throws BadInputException, IOException {
    TrafficMode mode = Objects.requireNonNullElse(traffic, TrafficMode.REACTIVE);
    Drive drive = problem.read(path, mode, spec.commandLine().getErr());
    Simulation simulation =
        new Simulation(Objects.requireNonNullElse(seconds, drive.seconds()), rate, noise, seed);
    String setting = DriveSummary.setting(drive, mode, simulation);
    Optional<RunRecorder> run = report.map(page -> page.addRun(path.toString()));
    Optional<DriveRecorder> recorder = run.map(own -> new DriveRecorder(own, drive));
    run.ifPresent(own -> own.summary("Run", setting));
    Drive.Result result =
        inSession(
            objection -> new BadInputException(path + ": as a game: " + objection),
            drive.game(),
            run.isPresent(),
            simulation,
            (session, progress) ->
                drive.run(
                    simulation,
                    seconds == null,
                    update -> session.replan(update.setBudgetSeconds(budget).build()),
                    (update, plan, world) -> {
                      recorder.ifPresent(own -> own.planned(update, plan, world));
                      progress.advance();
                    }));
    run.ifPresent(own -> DriveSummary.facts(result, own::summary));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      DriveJson.print(out, drive, mode, simulation, result);
    } else {
      out.printf("%s: %s%n%n", Text.printable(path.toString()), setting);
      DriveSummary.facts(result, OutcomeSummary.printer(out));
    }
    return status(result.failures());
  }

  private int simulateGame(Optional<Report> report) throws BadInputException, IOException {
    Simulation simulation =
        new Simulation(seconds == null ? GAME_SECONDS : seconds, rate, noise, seed);
    GameFile file = GameFile.read(path);
    Optional<RunRecorder> run = report.map(page -> page.addRun(file.name()));
    if (run.isPresent()) {
      run.get().open(file.game());
      run.get().summary("Run", OutcomeSummary.setting(file.game(), simulation));
    }
    Outcome outcome =
        inSession(
            file::locate,
            file.game(),
            run.isPresent(),
            simulation,
            (session, progress) ->
                simulation.run(
                    file.game(),
                    (time, states) -> session.replan(update(time, states)),
                    (time, states, plan) -> {
                      run.ifPresent(recorder -> recorder.tick(update(time, states), plan));
                      progress.advance();
                    }));
    run.ifPresent(recorder -> OutcomeSummary.facts(outcome, recorder::summary));

    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      OutcomeJson.print(out, simulation, outcome);
    } else {
      OutcomeSummary.print(out, file.name(), file.game(), simulation, outcome);
    }
    return status(outcome.failures());
  }

  private static int status(List<String> failures) {
    if (!failures.isEmpty()) {
      throw failed(String.join(", ", failures));
    }
    return ExitStatus.DONE;
  }

  private Session open(ParleyClient client, Game game, boolean multipliers)
      throws BadInputException {
    Game.Builder played = game.toBuilder();
    if (margin != null) {
      played.getSafetyMarginBuilder().setDistance(margin);
    }
    Session.Builder session = client.session(played.build());
    if (multipliers) {
      session.multipliers();
    }
    try {
      return (recording == null ? session : session.record(recording)).open();
    } catch (UncheckedIOException e) {
      throw BadInputException.of(String.valueOf(recording), Objects.requireNonNull(e.getCause()));
    }
  }

  private <T> T inSession(
      Function<String, BadInputException> locate,
      Game game,
      boolean multipliers,
      Simulation simulation,
      BiFunction<Session, Progress, T> loop)
      throws BadInputException {
    try (Connection connection = server.connect()) {
      return connection.call(
          path.toString(),
          locate,
          client -> {
            try (Session session = open(client, game, multipliers);
                Progress progress = parley.progress("replans", simulation.ticks())) {
              return loop.apply(session, progress);
            }
          });
    } catch (DivergedException e) {
      throw failed(String.valueOf(e.getMessage()));
    } catch (UpdateRejectedException e) {
      throw failed("the server rejected a measurement: " + e.getMessage());
    }
  }

  private Update update(double time, Map<String, double[]> states) {
    return Session.update(time, states).setBudgetSeconds(budget).build();
  }

  private static CommandFailure failed(String reason) {
    return new CommandFailure(ExitStatus.CHECK_FAILED, "the run failed: " + reason);
  }
}

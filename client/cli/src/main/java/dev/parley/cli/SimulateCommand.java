package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.report.RunJson;
import dev.parley.cli.internal.report.RunSummary;
import dev.parley.cli.internal.report.playback.PlaybackPage;
import dev.parley.cli.internal.report.playback.RunRecorder;
import dev.parley.cli.internal.simulation.DivergedException;
import dev.parley.cli.internal.simulation.GameSetup;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.TrafficMode;
import dev.parley.cli.internal.simulation.drivers.DriverKind;
import dev.parley.cli.internal.simulation.drivers.StrangerSetup;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Update;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code parley simulate}. */
@Command(
    name = "simulate",
    description = {
      "Drive a game's players, or a CommonRoad scenario's ego, in closed loop, and judge the run.",
      "%nEach tick sends every player's state over a Replan stream, and applies the plan that comes"
          + " back to a noisy plant. Strangers have drivers of their own."
          + " Simulated time waits for the plan, so a seed always gives the"
          + " same run. The run fails if a player collides, leaves the road or breaks a"
          + " constraint, if fewer than"
          + " 99%% of the replans converge, or if a scenario's goal is not reached."
    },
    footer = {
      "  parley simulate --rate 10 --seconds 20 examples/strangers-merge.json",
      "  parley simulate --margin 0.02 examples/ramp-merge-mpc.json",
      "  parley simulate --rate 50 --margin 0.02 --json examples/intersection-3.json",
      "  parley simulate --report turn.html examples/scenarios/left-turn.xml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand extends Subcommand {
  private static final int GAME_SECONDS = 3;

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
      description =
          "Multiplies the plant's and the sensor's noise; 0 turns it off. Default: ${DEFAULT-VALUE}.")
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

  @Option(
      names = "--drivers",
      paramLabel = "KIND",
      description = "Who drives a game's strangers: ${COMPLETION-CANDIDATES}. Default: mixed.")
  private @Nullable DriverKind drivers;

  @Mixin private ProblemOption problem;
  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, IOException {
    requireRange("--seconds", seconds, 0.001, 86_400);
    requireRange("--rate", rate, 0.001, 10_000);
    requireRange("--noise", noise, 0, 1000);
    requireRange("--budget", budget, 1e-6, 3600);
    requireRange("--margin", margin, 0, 1e9);
    boolean isScenario = path.toString().toLowerCase(Locale.ROOT).endsWith(".xml");
    if (!isScenario && (traffic != null || problem.isSet())) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, "--traffic and --problem need a CommonRoad scenario, FILE.xml");
    }
    if (isScenario && drivers != null) {
      throw noStrangers();
    }
    return reportOption.around(
        recording == null ? List.of(path) : List.of(path, recording),
        isScenario ? this::simulateScenario : this::simulateGame);
  }

  private int simulateScenario(Optional<PlaybackPage> report) throws BadInputException {
    TrafficMode mode = Objects.requireNonNullElse(traffic, TrafficMode.REACTIVE);
    ScenarioSetup setup = problem.read(path, mode, seconds == null, err());
    Simulation simulation = simulation(setup.seconds());
    String setting = RunSummary.setting(setup, simulation);
    Optional<RunRecorder> run = report.map(page -> page.addRun(path.toString()));
    Outcome outcome =
        drive(
            setup,
            simulation,
            setting,
            run,
            objection -> new BadInputException(path + ": as a game: " + objection));
    return finish(
        setup,
        outcome,
        RunJson.ofScenario(setup, simulation, outcome),
        path + ": " + setting,
        Optional.empty());
  }

  private int simulateGame(Optional<PlaybackPage> report) throws BadInputException {
    GameFile file = GameFile.read(path);
    boolean hasStrangers = file.game().getPlayersList().stream().anyMatch(Player::hasStranger);
    if (!hasStrangers && drivers != null) {
      throw noStrangers();
    }
    Setup setup =
        hasStrangers
            ? new StrangerSetup(file.game(), Objects.requireNonNullElse(drivers, DriverKind.MIXED))
            : new GameSetup(file.game());
    Simulation simulation = simulation(GAME_SECONDS);
    String setting = RunSummary.setting(file.game(), simulation);
    Optional<RunRecorder> run = report.map(page -> page.addRun(file.name()));
    Outcome outcome = drive(setup, simulation, setting, run, file::locate);
    Table states = RunSummary.finalStates(file.game(), outcome);
    JsonObject result = RunJson.ofGame(simulation, outcome);
    if (setup instanceof StrangerSetup strangers) {
      result.put("drivers", strangers.drivers());
    }
    return finish(setup, outcome, result, file.name() + ": " + setting, Optional.of(states));
  }

  private Simulation simulation(double usualSeconds) {
    return new Simulation(Objects.requireNonNullElse(seconds, usualSeconds), rate, noise, seed);
  }

  private Outcome drive(
      Setup setup,
      Simulation simulation,
      String setting,
      Optional<RunRecorder> run,
      Function<String, BadInputException> locate)
      throws BadInputException {
    Watcher recorder = run.map(own -> own.watch(setup)).orElse(Watcher.NONE);
    run.ifPresent(own -> own.summary(new Fact("Run", setting)));
    try (Connection connection = server.connect()) {
      Outcome outcome =
          connection.call(
              path.toString(),
              locate,
              client -> {
                Session session = open(client, setup.game(), run.isPresent());
                // Further sessions end with the connection.
                setup.connect(game -> planner(client.open(withMargin(game))));
                return loop(session, setup, simulation, recorder);
              });
      run.ifPresent(own -> facts(setup, outcome).forEach(own::summary));
      return outcome;
    } catch (DivergedException e) {
      throw failed(String.valueOf(e.getMessage()));
    } catch (UpdateRejectedException e) {
      throw failed("the server rejected a measurement: " + e.getMessage());
    }
  }

  private Outcome loop(Session session, Setup setup, Simulation simulation, Watcher recorder) {
    try (session;
        Progress progress = parley.progress("replans", simulation.ticks())) {
      return simulation.run(
          setup,
          planner(session),
          (update, plan, scene) -> {
            recorder.planned(update, plan, scene);
            progress.advance();
          });
    }
  }

  private Function<Update.Builder, Plan> planner(Session session) {
    return update -> session.replan(update.setBudgetSeconds(budget).build());
  }

  private static List<Fact> facts(Setup setup, Outcome outcome) {
    List<Fact> facts = new ArrayList<>(RunSummary.facts(outcome));
    if (setup instanceof StrangerSetup strangers) {
      facts.add(0, RunSummary.drivers(strangers.drivers()));
    }
    return facts;
  }

  private int finish(
      Setup setup, Outcome outcome, JsonObject result, String title, Optional<Table> states) {
    if (json) {
      out().println(Json.write(result));
    } else {
      out().printf("%s%n%n", Text.printable(title));
      if (states.isPresent()) {
        states.get().print(out());
        out().println();
      }
      facts(setup, outcome).forEach(fact -> fact.print(out()));
    }
    if (!outcome.failures().isEmpty()) {
      throw failed(String.join(", ", outcome.failures()));
    }
    return ExitStatus.DONE;
  }

  private Session open(ParleyClient client, Game game, boolean multipliers)
      throws BadInputException {
    Session.Builder session = client.session(withMargin(game));
    if (multipliers) {
      session.multipliers();
    }
    try {
      return (recording == null ? session : session.record(recording)).open();
    } catch (UncheckedIOException e) {
      throw BadInputException.of(String.valueOf(recording), Objects.requireNonNull(e.getCause()));
    }
  }

  private Game withMargin(Game game) {
    Game.Builder played = game.toBuilder();
    if (margin != null) {
      played.getSafetyMarginBuilder().setDistance(margin);
    }
    return played.build();
  }

  private static CommandFailure noStrangers() {
    return new CommandFailure(
        ExitStatus.BAD_INPUT, "--drivers needs a game with a player marked stranger");
  }

  private static CommandFailure failed(String reason) {
    return new CommandFailure(ExitStatus.CHECK_FAILED, "the run failed: " + reason);
  }
}

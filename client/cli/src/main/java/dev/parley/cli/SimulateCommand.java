package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.report.RunJson;
import dev.parley.cli.internal.report.RunSummary;
import dev.parley.cli.internal.report.SolutionFile;
import dev.parley.cli.internal.report.playback.PlaybackPage;
import dev.parley.cli.internal.report.playback.RunRecorder;
import dev.parley.cli.internal.road.commonroad.PlanningProblem;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.ScenarioFile;
import dev.parley.cli.internal.simulation.GameSetup;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.TrafficMode;
import dev.parley.cli.internal.simulation.drivers.DriverKind;
import dev.parley.cli.internal.simulation.drivers.StrangerSetup;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Player;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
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
          + " 99%% of the replans converge, or if a scenario's ego misses its goal or breaks a rule of the road."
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
      description = "A game, as JSON; or a CommonRoad scenario, whose name ends in .xml or .pb.")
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
          "Multiplies the plant's and the sensor's noise; 0 turns it off. Default: 1, or 0 with --solution.")
  private double noise;

  @Option(
      names = "--all-problems",
      description = "Drive every planning problem of a scenario, one after another.")
  private boolean allProblems;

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

  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "Write a scenario's drive to a new file, as a CommonRoad solution.")
  private @Nullable Path solution;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Option(
      names = "--traffic",
      paramLabel = "KIND",
      description =
          "A scenario's other vehicles: reactive, or replayed as recorded. Default: reactive, or replayed with --solution.")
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
    boolean isScenario = ScenarioFile.isNamedAsOne(path);
    if (!isScenario && (traffic != null || problem.isSet() || allProblems || solution != null)) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT,
          "--all-problems, --solution, --traffic and --problem need a CommonRoad scenario, FILE.xml or FILE.pb");
    }
    if (allProblems && (recording != null || problem.isSet())) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, "--all-problems goes with neither --record nor --problem");
    }
    if (recording != null
        && solution != null
        && recording.toAbsolutePath().normalize().equals(solution.toAbsolutePath().normalize())) {
      throw new CommandFailure(ExitStatus.BAD_INPUT, "--record and --solution need two files");
    }
    if (isScenario && drivers != null) {
      throw noStrangers();
    }
    return reportOption.around(
        Stream.of(path, recording, solution).filter(Objects::nonNull).toList(),
        isScenario ? this::simulateScenario : this::simulateGame);
  }

  private int simulateScenario(Optional<PlaybackPage> report) throws BadInputException {
    SolutionFile file = solution == null ? null : SolutionFile.check(solution);
    Scenario scenario = ScenarioFile.read(path);
    TrafficMode mode =
        Objects.requireNonNullElse(
            traffic, solution == null ? TrafficMode.REACTIVE : TrafficMode.REPLAYED);
    List<String> failures = new ArrayList<>();
    List<PlanningProblem> chosen = problem.choose(path, scenario, allProblems);
    for (int i = 0; i < chosen.size(); i++) {
      if (i > 0 && !json) {
        out().println();
      }
      ScenarioSetup setup = new ScenarioSetup(scenario, chosen.get(i), mode, seconds == null);
      problem.warn(path, setup, err());
      String label = allProblems ? "problem " + setup.problem.id() + ": " : "";
      List<String> own = driveScenario(setup, label, report).failures();
      if (!own.isEmpty()) {
        failures.add(label + String.join(", ", own));
      }
      if (file != null) {
        file.add(setup)
            .forEach(doubt -> err().println(Text.printable(solution + ": warning: " + doubt)));
      }
    }
    if (file != null) {
      file.write(scenario);
    }
    return status(failures, "; ");
  }

  private Outcome driveScenario(ScenarioSetup setup, String label, Optional<PlaybackPage> report)
      throws BadInputException {
    Simulation simulation = simulation(setup.seconds());
    String setting = RunSummary.setting(setup, simulation);
    Optional<RunRecorder> run = report.map(page -> page.addRun(label + path));
    Function<String, BadInputException> locate =
        objection -> new BadInputException(path + ": " + label + "as a game: " + objection);
    Outcome outcome = loop().drive(setup, simulation, setting, run, locate);
    setup.explainMiss();
    problem.warn(path, setup, err());
    JsonObject result = RunJson.ofScenario(setup, simulation, outcome);
    print(setup, outcome, result, path + ": " + setting, Optional.empty());
    return outcome;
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
    Outcome outcome = loop().drive(setup, simulation, setting, run, file::locate);
    Table states = RunSummary.finalStates(file.game(), outcome);
    JsonObject result = RunJson.ofGame(simulation, outcome);
    if (setup instanceof StrangerSetup strangers) {
      result.put("drivers", strangers.drivers());
    }
    print(setup, outcome, result, file.name() + ": " + setting, Optional.of(states));
    return status(outcome.failures(), ", ");
  }

  private Simulation simulation(double usualSeconds) {
    boolean asked = spec.commandLine().getParseResult().hasMatchedOption("--noise");
    double scale = solution == null || asked ? noise : 0;
    return new Simulation(Objects.requireNonNullElse(seconds, usualSeconds), rate, scale, seed);
  }

  private ClosedLoop loop() {
    return new ClosedLoop(parley, server, path, budget, margin, recording);
  }

  private void print(
      Setup setup, Outcome outcome, JsonObject result, String title, Optional<Table> states) {
    if (json) {
      out().println(Json.write(result));
    } else {
      out().printf("%s%n%n", Text.printable(title));
      if (states.isPresent()) {
        states.get().print(out());
        out().println();
      }
      ClosedLoop.facts(setup, outcome).forEach(fact -> fact.print(out()));
    }
    out().flush();
  }

  private static int status(List<String> failures, String separator) {
    if (!failures.isEmpty()) {
      throw ClosedLoop.failed(String.join(separator, failures));
    }
    return ExitStatus.DONE;
  }

  private static CommandFailure noStrangers() {
    return new CommandFailure(
        ExitStatus.BAD_INPUT, "--drivers needs a game with a player marked stranger");
  }
}

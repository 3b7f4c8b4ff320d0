package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.cli.internal.output.OutcomeJson;
import dev.parley.cli.internal.output.OutcomeSummary;
import dev.parley.cli.internal.simulation.DivergedException;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code parley simulate}. */
@Command(
    name = "simulate",
    description = {
      "Drive a game's players in closed loop, and judge the run.",
      "%nEach tick sends every player's state over a Replan stream, and applies the plan that comes"
          + " back to a noisy plant. Simulated time waits for the plan, so a seed always gives the"
          + " same run. The run fails if a player collides or leaves the road, or if fewer than"
          + " 99%% of the replans converge."
    },
    footer = {
      "  parley simulate examples/ramp-merge-mpc.json",
      "  parley simulate --seconds 8 --rate 20 --json examples/motorway-utm.json"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A game, as a JSON file.")
  private Path path;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      defaultValue = "3",
      description = "Simulated time. Default: ${DEFAULT-VALUE}.")
  private double seconds;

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

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, IOException {
    Ranges.require(spec, "--seconds", seconds, 0.001, 86_400);
    Ranges.require(spec, "--rate", rate, 0.001, 10_000);
    Ranges.require(spec, "--noise", noise, 0, 1000);
    Simulation simulation = new Simulation(seconds, rate, noise, seed);
    GameFile file = GameFile.read(path);
    Outcome outcome;
    try (Connection connection = server.connect()) {
      outcome = connection.call(file, client -> drive(simulation, file, client));
    }

    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      OutcomeJson.print(out, simulation, outcome);
    } else {
      OutcomeSummary.print(out, file.name(), file.game(), simulation, outcome);
    }
    if (!outcome.failures().isEmpty()) {
      throw failed(String.join(", ", outcome.failures()));
    }
    return ExitStatus.DONE;
  }

  private static Outcome drive(Simulation simulation, GameFile file, ParleyClient client) {
    try (Session session = client.open(file.game())) {
      return simulation.run(file.game(), session::replan);
    } catch (DivergedException e) {
      throw failed(String.valueOf(e.getMessage()));
    } catch (UpdateRejectedException e) {
      throw failed("the server rejected a measurement: " + e.getMessage());
    }
  }

  private static CommandFailure failed(String reason) {
    return new CommandFailure(ExitStatus.CHECK_FAILED, "the run failed: " + reason);
  }
}

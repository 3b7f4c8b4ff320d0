package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.report.RunSummary;
import dev.parley.cli.internal.report.playback.RunRecorder;
import dev.parley.cli.internal.simulation.DivergedException;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.drivers.StrangerSetup;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Progress;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a simulation against a server.
 *
 * @param path the file that it comes from
 * @param budget the real time for each replan, in seconds
 * @param margin in place of the game's own
 */
record ClosedLoop(
    ParleyCommand parley,
    ServerOption server,
    Path path,
    double budget,
    @Nullable Double margin,
    @Nullable Path recording) {

  /** {@code locate} places the server's objection to the game in the file. */
  Outcome drive(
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

  static List<Fact> facts(Setup setup, Outcome outcome) {
    List<Fact> facts = new ArrayList<>(RunSummary.facts(outcome));
    if (setup instanceof StrangerSetup strangers) {
      facts.add(0, RunSummary.drivers(strangers.drivers()));
    }
    return facts;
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

  static CommandFailure failed(String reason) {
    return new CommandFailure(ExitStatus.CHECK_FAILED, "the run failed: " + reason);
  }
}

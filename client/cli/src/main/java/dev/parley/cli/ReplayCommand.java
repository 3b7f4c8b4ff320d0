package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.replay.Comparison;
import dev.parley.cli.internal.replay.Replay;
import dev.parley.cli.internal.replay.Replay.ReplayWatcher;
import dev.parley.cli.internal.replay.Script;
import dev.parley.cli.internal.report.ReplaySummary;
import dev.parley.cli.internal.report.playback.PlaybackPage;
import dev.parley.cli.internal.report.playback.RunRecorder;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.client.Recording;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code parley replay}. */
@Command(
    name = "replay",
    description = "Send a recorded stream again, and show where the plans differ.",
    footer = {
      "  parley simulate --record merge.rec examples/ramp-merge-mpc.json",
      "  parley replay merge.rec"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReplayCommand extends Subcommand {
  private static final String CUT_OFF = "cut off; replayed up to its last whole message";

  @Parameters(paramLabel = "FILE", description = "A recording.")
  private Path path;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      defaultValue = "1e-6",
      description =
          "The largest difference in a control that counts as none. Default: ${DEFAULT-VALUE}.")
  private double tolerance;

  @Option(
      names = "--keep-budgets",
      description = "Send the recorded budgets. Default: give every solve the time that it needs.")
  private boolean keepBudgets;

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Mixin private ReportOption reportOption;
  @Mixin private ServerOption server;

  @Override
  public Integer call() throws BadInputException, IOException {
    requireRange("--tolerance", tolerance, 0, 1e9);
    return reportOption.around(List.of(path), this::compare);
  }

  private int compare(Optional<PlaybackPage> report) throws BadInputException {
    String name = path.toString();
    Comparison comparison = new Comparison(tolerance);
    try (Recording recording = Recording.open(path)) {
      Optional<RunRecorder> run = report.map(page -> page.addRun(name));
      Optional<IOException> damage;
      try (Connection connection = server.connect();
          Progress progress = parley.progress("updates", 0)) {
        damage =
            connection.call(
                name,
                objection -> new BadInputException(name + ": " + objection),
                client ->
                    replay(
                        recording,
                        new Replay(client, comparison, keepBudgets, watcher(run, progress))));
      }
      run.ifPresent(recorder -> describe(recorder, comparison, recording.isCutOff()));
      if (json) {
        out().println(Json.write(ReplaySummary.json(comparison, recording.isCutOff())));
      } else {
        ReplaySummary.print(out(), name, comparison);
      }
      if (damage.isPresent()) {
        throw damage.get();
      }
      if (recording.isCutOff()) {
        err().println(Text.printable(name + ": " + CUT_OFF));
      }
    } catch (IOException e) {
      throw BadInputException.of(name, e);
    }
    return comparison.differing() == 0 ? ExitStatus.DONE : ExitStatus.CHECK_FAILED;
  }

  private static ReplayWatcher watcher(Optional<RunRecorder> run, Progress progress) {
    return new ReplayWatcher() {
      @Override
      public boolean wantsWholePlans() {
        return run.isPresent();
      }

      @Override
      public void opened(Game game) {
        run.ifPresent(recorder -> recorder.open(game));
      }

      @Override
      public void planned(Update update, Plan plan) {
        run.ifPresent(recorder -> recorder.tick(update, plan));
        progress.advance();
      }
    };
  }

  private static void describe(RunRecorder run, Comparison comparison, boolean cutOff) {
    run.summary(new Fact("Replay", ReplaySummary.verdict(comparison)));
    if (cutOff) {
      run.warn(CUT_OFF);
    }
    ReplaySummary.differences(comparison).forEach(run::warn);
  }

  /** Returns what stopped the reading, since all before that is still worth showing. */
  private static Optional<IOException> replay(Recording recording, Replay replay) {
    try (replay) {
      Script.play(recording, replay);
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(e);
    }
  }
}

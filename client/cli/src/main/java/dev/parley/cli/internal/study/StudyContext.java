package dev.parley.cli.internal.study;

import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.simulation.GameSetup;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.proto.internal.JitWarmUp;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.Update;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** What every study has: a server, a seeded source of chance, and a sheet for its results. */
public final class StudyContext {
  /** So that no result depends on the machine's speed. */
  private static final double BUDGET_SECONDS = 3600;

  private static final long TICK_MILLIS = 200;

  final ParleyClient client;
  final int samples;
  final long seed;
  final SplittableRandom random;
  public final Sheet sheet;

  private final List<String> parts;
  private final double longestWarmUp;
  private final BiFunction<String, Long, Progress> progress;

  /**
   * @param parts those of the study to run; empty for all
   * @param progress makes a line from a unit and a total
   */
  public StudyContext(
      Study study,
      ParleyClient client,
      int samples,
      long seed,
      List<String> parts,
      double longestWarmUp,
      BiFunction<String, Long, Progress> progress) {
    this.client = client;
    this.samples = samples;
    this.seed = seed;
    this.parts = parts;
    this.longestWarmUp = longestWarmUp;
    this.progress = progress;
    random = new SplittableRandom(seed);
    sheet =
        new Sheet(
            "%s: %s; %s, seed %s"
                .formatted(study, study.subject, Text.count(samples, "sample"), seed));
    sheet.put("study", study.toString());
    sheet.put("samples", samples);
    sheet.put("seed", Long.toString(seed));
  }

  boolean includes(String part) {
    return parts.isEmpty() || parts.contains(part);
  }

  Progress progress(String unit, long total) {
    return progress.apply(unit, total);
  }

  /** Repeats some work until it is compiled. It must not draw on {@link #random}. */
  void warmUp(Runnable work) {
    try (Progress line = progress("s of warm-up", 0)) {
      for (JitWarmUp warmUp = new JitWarmUp(longestWarmUp); !warmUp.isOver(); ) {
        work.run();
        line.advanceTo((long) warmUp.seconds(), "");
      }
    }
  }

  void warmUpOn(List<Game> games, UnaryOperator<Game> rival) {
    warmUp(() -> games.forEach(game -> List.of(game, rival.apply(game)).forEach(this::solve)));
  }

  /** Shows the time that one long call has taken so far. */
  <T> T waitFor(Supplier<T> call) {
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    Progress line = progress("call", 0);
    Future<?> ticking =
        clock.scheduleAtFixedRate(
            () -> line.advanceTo(1, ""), 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
    try {
      return call.get();
    } finally {
      ticking.cancel(false);
      // On the line's own thread, and before anything else is printed.
      CompletableFuture.runAsync(line::close, clock).join();
      clock.shutdown();
    }
  }

  Plan solve(Game game) {
    return client.solve(game, PlanFilter.newBuilder().setControlsOnly(true).build());
  }

  static Plan replan(Session session, Update.Builder update) {
    return session.replan(update.setBudgetSeconds(BUDGET_SECONDS).build());
  }

  /** Drives every player of a game from one session. */
  Outcome drive(Game game, Simulation simulation, Watcher watcher) {
    try (Session session = client.open(game)) {
      return simulation.run(new GameSetup(game), update -> replan(session, update), watcher);
    }
  }

  void require(boolean met, String failure) {
    if (!met) {
      sheet.fail(failure);
    }
  }
}

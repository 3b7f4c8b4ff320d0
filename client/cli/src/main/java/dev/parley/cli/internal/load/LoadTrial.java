package dev.parley.cli.internal.load;

import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.text.Progress;
import dev.parley.client.ParleyClient;
import dev.parley.proto.internal.CompilerPriority;
import dev.parley.proto.internal.JitWarmUp;
import dev.parley.v1.Game;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs loads. Each opens the fleet, warms up, measures, and waits for the last answers. */
public final class LoadTrial {
  /** A tick that the generator reaches this late is not sent, so that it can catch up. */
  private static final long HOPELESS_NANOS = 500_000_000;

  private static final long LAST_ANSWER_NANOS = 10_000_000_000L;
  private static final long POLL_MILLIS = 100;

  private static final int PROCESSORS_PER_PACER = 4;

  private final Game game;
  private final Supplier<ParleyClient> connect;
  private final double longestWarmUp;
  private final BiFunction<String, Long, Progress> progress;

  /** {@code progress} makes a line from a unit and a total. */
  public LoadTrial(
      Game game,
      Supplier<ParleyClient> connect,
      double longestWarmUp,
      BiFunction<String, Long, Progress> progress) {
    this.game = game;
    this.connect = connect;
    this.longestWarmUp = longestWarmUp;
    this.progress = progress;
  }

  public Sheet measure(String name, Load load, Thresholds thresholds) throws InterruptedException {
    return sheet(name, run(load), thresholds);
  }

  /** The sheet describes the largest trial that passed, or else the smallest of all. */
  public Sheet search(String name, Load first, int most, Thresholds thresholds)
      throws InterruptedException {
    NavigableMap<Integer, LoadStats> trials = new TreeMap<>();
    CapacitySearch.Test test =
        sessions -> {
          LoadStats stats = run(first.withSessions(sessions));
          trials.put(sessions, stats);
          return thresholds.missedBy(stats).isEmpty();
        };
    int capacity = CapacitySearch.search(first.sessions(), most, test);
    Sheet sheet =
        sheet(name, Objects.requireNonNull(trials.ceilingEntry(capacity)).getValue(), thresholds);
    LoadSheet.addSearch(sheet, capacity, trials.values(), thresholds);
    return sheet;
  }

  private static Sheet sheet(String name, LoadStats stats, Thresholds thresholds) {
    Sheet sheet = LoadSheet.of(name, stats);
    thresholds.missedBy(stats).forEach(sheet::fail);
    return sheet;
  }

  private LoadStats run(Load load) throws InterruptedException {
    LoadStats stats = new LoadStats(load);
    int processors = Runtime.getRuntime().availableProcessors();
    int pacers = Math.max(1, Math.min(load.sessions(), processors / PROCESSORS_PER_PACER));
    ExecutorService threads = Executors.newFixedThreadPool(pacers);
    try (LoadFleet fleet = new LoadFleet()) {
      try (Progress opening = progress.apply("sessions opened", (long) load.sessions())) {
        fleet.open(game, load, connect, opening);
      }
      SendSchedule schedule = new SendSchedule(load);
      LoadStats practice = new LoadStats(load);
      CompletableFuture<Void> pacing = CompletableFuture.allOf();
      for (int first : IntStream.range(0, pacers).toArray()) {
        Runnable pacer = () -> pace(fleet.vehicles, first, pacers, schedule, practice, stats);
        pacing = CompletableFuture.allOf(pacing, CompletableFuture.runAsync(pacer, threads));
      }
      warmUp(practice);
      if (longestWarmUp > 0) {
        CompilerPriority.lower();
      }
      watch(pacing, stats, schedule.measure(stats));
    } finally {
      threads.shutdownNow();
    }
    // Closing fails what is left, some of it on the transport's threads.
    awaitAnswers(stats);
    return stats;
  }

  private static void pace(
      List<LoadSession> vehicles,
      int first,
      int stride,
      SendSchedule schedule,
      LoadStats practice,
      LoadStats measured) {
    for (long tick = 1; !schedule.isOver(tick) && !Thread.currentThread().isInterrupted(); tick++) {
      LoadStats stats = schedule.begin(tick) ? measured : practice;
      // A whole tick is given up, or the same vehicles would be passed over each time.
      boolean hopeless = System.nanoTime() - schedule.due(tick, first) > HOPELESS_NANOS;
      for (int i = first; i < vehicles.size(); i += stride) {
        long due = schedule.due(tick, i);
        while (System.nanoTime() - due < 0 && !Thread.currentThread().isInterrupted()) {
          LockSupport.parkNanos(due - System.nanoTime());
        }

        if (hopeless) {
          stats.unsent(due);
        } else {
          vehicles.get(i).send(tick, due, stats);
        }
      }
    }
  }

  private void warmUp(LoadStats practice) throws InterruptedException {
    try (Progress line = progress.apply("s of warm-up", 0L)) {
      for (JitWarmUp warmUp = new JitWarmUp(longestWarmUp); !warmUp.isOver(); ) {
        Thread.sleep(POLL_MILLIS);
        line.advanceTo((long) warmUp.seconds(), practice.note());
      }
    }
  }

  private void watch(CompletableFuture<Void> pacing, LoadStats stats, long start)
      throws InterruptedException {
    try (Progress line = progress.apply("s", (long) Math.ceil(stats.load.seconds()))) {
      while (!pacing.isDone()) {
        Thread.sleep(POLL_MILLIS);
        line.advanceTo(Math.max(0, (System.nanoTime() - start) / 1_000_000_000), stats.note());
      }
      pacing.join();
      awaitAnswers(stats);
    }
  }

  private static void awaitAnswers(LoadStats stats) throws InterruptedException {
    long end = System.nanoTime() + LAST_ANSWER_NANOS;
    while (stats.outstanding() > 0 && System.nanoTime() - end < 0) {
      Thread.sleep(1);
    }
  }
}

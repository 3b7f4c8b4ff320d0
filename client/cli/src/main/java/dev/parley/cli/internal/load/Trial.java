package dev.parley.cli.internal.load;

import dev.parley.cli.internal.simulation.WarmUp;
import dev.parley.cli.internal.text.Progress;
import dev.parley.client.ParleyClient;
import dev.parley.v1.Game;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs one load: opens the fleet, warms up, measures, and waits for the last answers. */
public final class Trial {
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
  public Trial(
      Game game,
      Supplier<ParleyClient> connect,
      double longestWarmUp,
      BiFunction<String, Long, Progress> progress) {
    this.game = game;
    this.connect = connect;
    this.longestWarmUp = longestWarmUp;
    this.progress = progress;
  }

  Tally run(Load load) throws InterruptedException {
    Tally tally = new Tally(load);
    int pacers =
        Math.max(
            1,
            Math.min(
                load.sessions(),
                Runtime.getRuntime().availableProcessors() / PROCESSORS_PER_PACER));
    ExecutorService threads = Executors.newFixedThreadPool(pacers);
    try (Fleet fleet = new Fleet()) {
      try (Progress opening = progress.apply("sessions opened", (long) load.sessions())) {
        fleet.open(game, load, connect, opening);
      }
      Schedule schedule = new Schedule(load);
      Tally practice = new Tally(load);
      CompletableFuture<Void> pacing =
          CompletableFuture.allOf(
              IntStream.range(0, pacers)
                  .mapToObj(
                      first ->
                          CompletableFuture.runAsync(
                              () -> pace(fleet.vehicles, first, pacers, schedule, practice, tally),
                              threads))
                  .toArray(CompletableFuture<?>[]::new));
      warmUp(practice);
      watch(pacing, tally, schedule.measure(tally));
    } finally {
      threads.shutdownNow();
    }
    // Closing fails what is left, some of it on the transport's threads.
    awaitAnswers(tally);
    return tally;
  }

  private static void pace(
      List<Vehicle> vehicles,
      int first,
      int stride,
      Schedule schedule,
      Tally practice,
      Tally measured) {
    for (long tick = 1; !schedule.isOver(tick) && !Thread.currentThread().isInterrupted(); tick++) {
      Tally tally = schedule.begin(tick) ? measured : practice;
      // A whole tick is given up, or the same vehicles would be passed over each time.
      boolean hopeless = System.nanoTime() - schedule.due(tick, first) > HOPELESS_NANOS;
      for (int i = first; i < vehicles.size(); i += stride) {
        long due = schedule.due(tick, i);
        while (System.nanoTime() - due < 0 && !Thread.currentThread().isInterrupted()) {
          LockSupport.parkNanos(due - System.nanoTime());
        }

        if (hopeless) {
          tally.unsent(due);
        } else {
          vehicles.get(i).send(tick, due, tally);
        }
      }
    }
  }

  private void warmUp(Tally practice) throws InterruptedException {
    try (Progress line = progress.apply("s of warm-up", 0L)) {
      for (WarmUp warmUp = new WarmUp(longestWarmUp); !warmUp.isOver(); ) {
        Thread.sleep(POLL_MILLIS);
        line.advanceTo((long) warmUp.seconds(), practice.note());
      }
    }
  }

  private void watch(CompletableFuture<Void> pacing, Tally tally, long start)
      throws InterruptedException {
    try (Progress line = progress.apply("s", (long) Math.ceil(tally.load.seconds()))) {
      while (!pacing.isDone()) {
        Thread.sleep(POLL_MILLIS);
        line.advanceTo(Math.max(0, (System.nanoTime() - start) / 1_000_000_000), tally.note());
      }
      pacing.join();
      awaitAnswers(tally);
    }
  }

  private static void awaitAnswers(Tally tally) throws InterruptedException {
    long end = System.nanoTime() + LAST_ANSWER_NANOS;
    while (tally.outstanding() > 0 && System.nanoTime() - end < 0) {
      Thread.sleep(1);
    }
  }
}

package dev.parley.server.internal.schedule;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;

/** The server's threads, apart from the transport's. Thread-safe. */
public final class Scheduler implements AutoCloseable {
  private final Map<SolverLane, ExecutorService> lanes = new EnumMap<>(SolverLane.class);
  private final ExecutorService largeRequests = pool("decode", 1);

  // Work is discarded only after close(), when its call has been cut off already.
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, named("timer"), new ThreadPoolExecutor.DiscardPolicy());

  /**
   * Long solves get one thread less, which leaves a core for the quick ones. Threads start on
   * demand.
   */
  public Scheduler(int threads) {
    lanes.put(SolverLane.QUICK, pool("quick", threads));
    lanes.put(SolverLane.SLOW, pool("slow", Math.max(1, threads - 1)));
    lanes.put(SolverLane.GIANT, pool("giant", Math.max(1, threads / 4)));
    timer.setRemoveOnCancelPolicy(true);
  }

  private static ExecutorService pool(String name, int threads) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        0,
        SECONDS,
        new LinkedBlockingQueue<>(),
        named(name),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  private static ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new Thread(task, "parley-" + name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }

  void execute(SolverLane lane, Runnable turn) {
    Objects.requireNonNull(lanes.get(lane)).execute(turn);
  }

  Future<?> at(long nanoTime, Runnable action) {
    return timer.schedule(action, nanoTime - System.nanoTime(), NANOSECONDS);
  }

  /** Runs a short action now and then, until closed. It must not throw. */
  @SuppressWarnings("FutureReturnValueIgnored") // close() cancels it.
  public void every(Duration period, Runnable action) {
    timer.scheduleWithFixedDelay(action, period.toNanos(), period.toNanos(), NANOSECONDS);
  }

  /** One thread, for requests that are too large to decode on the transport's. */
  public Executor largeRequests() {
    return largeRequests;
  }

  @Override
  public void close() {
    timer.shutdownNow();
    largeRequests.shutdownNow();
    lanes.values().forEach(ExecutorService::shutdownNow);
  }
}

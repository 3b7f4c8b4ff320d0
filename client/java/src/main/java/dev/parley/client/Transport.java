package dev.parley.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;

/** What a client's sessions share: the connection, and a timer. Thread-safe. */
final class Transport {
  private static final long REDIAL_NANOS = 1_000_000_000;
  private static final int CLOSE_SECONDS = 2;

  final ManagedChannel channel;
  final ScheduledThreadPoolExecutor timer;
  final long timeoutNanos;
  final long reconnectNanos;

  private final Set<Consumer<Status>> sessions = ConcurrentHashMap.newKeySet();
  private long redialledAt = System.nanoTime() - REDIAL_NANOS;

  Transport(ManagedChannel channel, Duration timeout, Duration reconnectFor) {
    this.channel = channel;
    timeoutNanos = NANOSECONDS.convert(timeout);
    reconnectNanos = NANOSECONDS.convert(reconnectFor);
    timer =
        new ScheduledThreadPoolExecutor(
            1, Transport::daemon, new ThreadPoolExecutor.DiscardPolicy());
    timer.setRemoveOnCancelPolicy(true);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "parley-client-timer");
    thread.setDaemon(true);
    return thread;
  }

  /** The action ends a session when the client closes. */
  void register(Consumer<Status> end) {
    sessions.add(end);
  }

  void unregister(Consumer<Status> end) {
    sessions.remove(end);
  }

  /**
   * Makes the next call dial at once, if the last attempt failed or the connection is suspect.
   * Calls under way keep the old connection.
   */
  synchronized void redial(boolean suspect) {
    ConnectivityState state = channel.getState(false);
    long now = System.nanoTime();
    if (state == ConnectivityState.TRANSIENT_FAILURE
        || (suspect && state == ConnectivityState.READY && now - redialledAt >= REDIAL_NANOS)) {
      redialledAt = now;
      channel.enterIdle();
    }
  }

  void close() {
    channel.shutdownNow();
    sessions.forEach(end -> end.accept(Status.UNAVAILABLE.withDescription("the client is closed")));
    timer.shutdownNow();
    try {
      channel.awaitTermination(CLOSE_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}

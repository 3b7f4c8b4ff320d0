package dev.parley.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a session going over one stream after another. Thread-safe: this object's lock guards its
 * fields and the streams' sending sides, and is never held while users' futures complete.
 */
final class ReconnectingStream implements ReplanStream.Owner {
  private static final long TIMEOUT_CHECK_MILLIS = 200;
  private static final long REOPEN_TIMEOUT_NANOS = 10_000_000_000L;

  /** A stream that lasted this long was no failed attempt. */
  private static final long STABLE_STREAM_NANOS = 5_000_000_000L;

  /** How a lost connection, a proxy's reset or a failed server ends a stream. */
  private static final Set<Status.Code> RETRYABLE =
      EnumSet.of(
          Status.Code.UNAVAILABLE,
          Status.Code.CANCELLED,
          Status.Code.INTERNAL,
          Status.Code.UNKNOWN,
          Status.Code.DEADLINE_EXCEEDED);

  private final Transport transport;
  private final String routingKey;
  private final UpdateTracker tracker;
  private final Recorder recorder;
  private final Backoff backoff = new Backoff();
  private final CompletableFuture<Opened> firstOpened = new CompletableFuture<>();
  private final Consumer<Status> onClientClose = this::abort;

  /** The stream that carries updates, and the one that is being opened to take its place. */
  private @Nullable ReplanStream active;

  private @Nullable ReplanStream opening;
  private @Nullable Future<?> retry;
  private @Nullable Future<?> timeoutCheck;
  private boolean everOpened;
  private boolean suspectConnection;
  private long lostAt;
  private Status lastFailure = Status.UNAVAILABLE;

  /** Why no more updates are taken; null while they are. */
  private @Nullable Status refusal;

  private boolean over;
  private volatile @Nullable Plan lastPlan;

  private ReconnectingStream(
      Transport transport, String routingKey, Open first, Recorder recorder) {
    this.transport = transport;
    this.routingKey = routingKey;
    this.recorder = recorder;
    tracker = new UpdateTracker(first);
  }

  /** Blocks until a server has accepted the game. */
  static ReconnectingStream open(
      Transport transport, String routingKey, Open first, Recorder recorder) {
    ReconnectingStream stream = new ReconnectingStream(transport, routingKey, first, recorder);
    stream.start(first);
    try {
      Futures.await(stream.firstOpened);
    } catch (StatusRuntimeException e) {
      stream.abort(e.getStatus());
      throw e;
    }
    return stream;
  }

  private synchronized void start(Open first) {
    transport.register(onClientClose);
    transport.redial(false);

    timeoutCheck =
        transport.timer.scheduleWithFixedDelay(
            () -> locked(this::checkTimeouts),
            TIMEOUT_CHECK_MILLIS,
            TIMEOUT_CHECK_MILLIS,
            MILLISECONDS);
    dial(first);
  }

  private void dial(Open open) {
    opening = new ReplanStream(transport.channel, open, this);
    opening.start(routingKey);
  }

  synchronized CompletableFuture<Plan> send(Update update) {
    if (refusal != null) {
      return CompletableFuture.failedFuture(refusal.asRuntimeException());
    }
    if (!SessionSnapshot.fitsRequest(update)) {
      // A server would reset the stream, and the update would be sent again on the next.
      return CompletableFuture.failedFuture(
          Status.RESOURCE_EXHAUSTED
              .withDescription("not sent: the update is over 16 MiB")
              .asRuntimeException());
    }
    CompletableFuture<Plan> answer = tracker.backlog.add(update);
    if (answer == null) {
      return CompletableFuture.failedFuture(
          Status.RESOURCE_EXHAUSTED
              .withDescription("not sent: " + Backlog.MOST_WAITING + " updates wait for the server")
              .asRuntimeException());
    }
    flush();
    return answer;
  }

  @Nullable Plan lastPlan() {
    return lastPlan;
  }

  synchronized boolean isConnected() {
    return active != null;
  }

  /** Takes no more updates, and ends once the others have their answers. */
  synchronized void finish() {
    if (refusal == null) {
      refusal = Status.FAILED_PRECONDITION.withDescription("the session is closed");
      flush();
    }
  }

  private void flush() {
    while (active != null && active.isReady()) {
      Update next = tracker.next();
      if (next == null) {
        break;
      }
      ReplanRequest request = ReplanRequest.newBuilder().setUpdate(next).build();
      active.send(request);
      recorder.record(request);
    }
    if (refusal != null && tracker.backlog.isEmpty()) {
      if (active != null) {
        active.finish();
        active = null;
      }
      release();
    }
  }

  @Override
  public synchronized void onReady() {
    flush();
  }

  @Override
  public void onResponse(ReplanStream stream, ReplanResponse response) {
    locked(
        afterUnlock -> {
          if (stream == opening && response.hasOpened()) {
            adopt(stream, response, afterUnlock);
          } else if (stream == active) {
            receive(response, afterUnlock);
          }
          flush();
        });
  }

  private void adopt(ReplanStream stream, ReplanResponse response, List<Runnable> afterUnlock) {
    if (active != null) {
      active.cancel();
    }
    active = stream;
    opening = null;
    everOpened = true;
    suspectConnection = false;
    recorder.record(ReplanRequest.newBuilder().setOpen(stream.open).build());
    recorder.record(response);
    tracker.opened(response.getOpened(), afterUnlock);
    afterUnlock.add(() -> firstOpened.complete(response.getOpened()));
  }

  private void receive(ReplanResponse response, List<Runnable> afterUnlock) {
    recorder.record(response);
    switch (response.getResponseCase()) {
      case PLAN -> {
        backoff.answered(tracker.overdueNanos(System.nanoTime()));
        lastPlan = response.getPlan();
        tracker.planned(response.getPlan(), afterUnlock);
      }
      case REJECTED -> tracker.rejected(response.getRejected(), afterUnlock);
      case DRAINING -> {
        suspectConnection = true;
        reopenSoon();
      }
      case OPENED, RESPONSE_NOT_SET -> {} // The latter is a kind from a newer server.
    }
  }

  @Override
  public void onClose(ReplanStream stream, Status status) {
    locked(afterUnlock -> onStreamLost(stream, status, afterUnlock));
  }

  private void onStreamLost(ReplanStream stream, Status status, List<Runnable> afterUnlock) {
    boolean retryable = RETRYABLE.contains(status.getCode());
    if (stream == active) {
      active = null;
      lostAt = System.nanoTime();
      if (lostAt - stream.startedAt > STABLE_STREAM_NANOS) {
        backoff.resetPause();
      }
      // It may be this session's own new stream that has taken over.
      retryable |= status.getCode() == Status.Code.ABORTED && opening != null;
    } else if (stream == opening) {
      opening = null;
      tracker.abandonReopening();
      retryable |= status.getCode() == Status.Code.RESOURCE_EXHAUSTED || active != null;
    } else {
      return;
    }
    lastFailure = status;
    if (everOpened && retryable && transport.reconnectNanos > 0) {
      reopenSoon();
    } else {
      end(status, afterUnlock);
    }
  }

  private void reopenSoon() {
    if (opening == null && retry == null && transport.reconnectNanos > 0) {
      retry = transport.timer.schedule(this::reopen, backoff.nextPauseNanos(), NANOSECONDS);
    }
  }

  private synchronized void reopen() {
    retry = null;
    if (!over) {
      transport.redial(suspectConnection);
      dial(tracker.reopen());
    }
  }

  private void checkTimeouts(List<Runnable> afterUnlock) {
    long now = System.nanoTime();
    long openingFor = opening == null ? 0 : now - opening.startedAt;
    if (Math.max(tracker.backlog.longestWait(now), everOpened ? 0 : openingFor)
        > transport.timeoutNanos) {
      end(
          Status.DEADLINE_EXCEEDED.withDescription(
              "no answer within " + transport.timeoutNanos / 1e9 + " s"),
          afterUnlock);
    } else if (everOpened && active == null && now - lostAt > transport.reconnectNanos) {
      end(
          Status.UNAVAILABLE
              .withDescription("could not reconnect: " + lastFailure.getDescription())
              .withCause(lastFailure.getCause()),
          afterUnlock);
    } else if (everOpened && opening != null && openingFor > REOPEN_TIMEOUT_NANOS) {
      giveUp(opening, afterUnlock);
    } else if (active != null
        && transport.reconnectNanos > 0
        && backoff.isSilentTooLong(tracker.overdueNanos(now))) {
      giveUp(active, afterUnlock);
    }
  }

  /**
   * For a stream that has gone silent, as one does when a network drops packets and says nothing.
   */
  private void giveUp(ReplanStream stream, List<Runnable> afterUnlock) {
    stream.cancel();
    suspectConnection = true;
    onStreamLost(stream, Status.UNAVAILABLE.withDescription("the server went silent"), afterUnlock);
  }

  private void abort(Status status) {
    locked(afterUnlock -> end(status, afterUnlock));
  }

  private void end(Status status, List<Runnable> afterUnlock) {
    refusal = Objects.requireNonNullElse(refusal, status);
    release();
    tracker.ended(status, afterUnlock);
    afterUnlock.add(() -> firstOpened.completeExceptionally(status.asRuntimeException()));
  }

  private void release() {
    over = true;
    Stream.of(active, opening).filter(Objects::nonNull).forEach(ReplanStream::cancel);
    Stream.of(retry, timeoutCheck).filter(Objects::nonNull).forEach(timer -> timer.cancel(false));
    active = null;
    opening = null;
    recorder.close();
    transport.unregister(onClientClose);
  }

  private void locked(Consumer<List<Runnable>> action) {
    List<Runnable> afterUnlock = new ArrayList<>(2);
    synchronized (this) {
      action.accept(afterUnlock);
    }
    afterUnlock.forEach(Runnable::run);
  }
}

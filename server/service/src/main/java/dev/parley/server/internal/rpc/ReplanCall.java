package dev.parley.server.internal.rpc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.parley.server.internal.session.ReplanSession;
import dev.parley.server.internal.session.SessionStream;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.Draining;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.ReplanRequest;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Deadline;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One Replan stream. It reads a request only when the one before it has been dealt with, and holds
 * the client to the order of messages. It never solves or blocks, and hands each update to {@link
 * ReplanSession#receive}.
 */
final class ReplanCall extends PlannerCall<ReplanResponse> implements SessionStream {
  private final RequestParser<ReplanRequest> requests;
  private final String identity = PlannerService.IDENTITY.get();

  /** What the next read waits for: the last handler's return, and perhaps an answer. */
  private final AtomicInteger readBlockers = new AtomicInteger();

  private final AtomicBoolean rejectionUnread = new AtomicBoolean();
  private final AtomicBoolean halfClosed = new AtomicBoolean();
  private volatile @Nullable ReplanSession session;
  private volatile boolean gone;

  // Guarded by this, so that `draining` never comes before `opened`.
  private boolean openedSent;
  private @Nullable Deadline drainDeadline;

  ReplanCall(
      PlannerService service,
      ServerCall<byte[], ReplanResponse> call,
      RequestParser<ReplanRequest> requests) {
    super(service, call);
    this.requests = requests;
  }

  @Override
  public void onMessage(byte[] request) {
    long arrival = System.nanoTime();
    readBlockers.incrementAndGet();
    requests.read(request, parsed -> handle(parsed, arrival), this::finish);
  }

  private void handle(ReplanRequest request, long arrival) {
    switch (request.getRequestCase()) {
      case OPEN -> open(request.getOpen());
      case UPDATE -> update(request.getUpdate(), arrival);
      case REQUEST_NOT_SET ->
          throw new InvalidInputException("request", "expected open or update, got none");
    }
    unblockReading();
  }

  private void open(Open open) {
    if (session != null) {
      throw Status.FAILED_PRECONDITION
          .withDescription("open: this stream already has a session")
          .asRuntimeException();
    }
    readBlockers.incrementAndGet();
    ReplanSession opened = service.sessions.open(identity, open, this);
    session = opened;
    if (gone) {
      opened.detach(this);
    }
  }

  private void update(Update update, long arrival) {
    ReplanSession current = session;
    if (current == null) {
      throw Status.FAILED_PRECONDITION
          .withDescription("update: a stream must begin with open")
          .asRuntimeException();
    }
    // Good updates merge while a client does not read, but each rejection is a message to queue.
    if (!current.receive(this, update, arrival)) {
      readBlockers.incrementAndGet();
      rejectionUnread.set(true);
      unblockIfClientHasRead();
    }
  }

  private void unblockIfClientHasRead() {
    if (rejectionUnread.get() && isReady() && rejectionUnread.getAndSet(false)) {
      unblockReading();
    }
  }

  private void unblockReading() {
    if (readBlockers.decrementAndGet() == 0 && !finishIfHalfClosed()) {
      readOne();
    }
  }

  @Override
  public void onHalfClose() {
    halfClosed.set(true);
    if (readBlockers.get() == 0) {
      finishIfHalfClosed();
    }
  }

  private boolean finishIfHalfClosed() {
    boolean first = halfClosed.getAndSet(false);
    if (first) {
      finish(Status.OK);
    }
    return first;
  }

  private void finish(Status status) {
    ReplanSession current = session;
    if (current == null) {
      end(status);
    } else {
      current.finish(this, status);
    }
  }

  @Override
  public void onReady() {
    unblockIfClientHasRead();
    ReplanSession current = session;
    if (current != null) {
      current.onReady(this);
    }
  }

  @Override
  void onGone() {
    gone = true;
    ReplanSession current = session;
    if (current != null) {
      current.detach(this);
    }
  }

  @Override
  public void opened(Opened opened) {
    synchronized (this) {
      send(ReplanResponse.newBuilder().setOpened(opened).build());
      openedSent = true;
      warnIfDraining();
    }
    unblockReading();
  }

  @Override
  synchronized void drain(Duration grace) {
    drainDeadline = Deadline.after(grace.toNanos(), NANOSECONDS);
    warnIfDraining();
  }

  private void warnIfDraining() {
    if (openedSent && drainDeadline != null) {
      double left = Math.max(0, drainDeadline.timeRemaining(NANOSECONDS) / 1e9);
      send(
          ReplanResponse.newBuilder()
              .setDraining(Draining.newBuilder().setGraceSeconds(left))
              .build());
    }
  }
}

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
 * the client to the order of messages. It never solves or blocks.
 */
final class ReplanCall extends ServerCall.Listener<byte[]>
    implements SessionStream, OpenCalls.Call {
  private final PlannerService service;
  private final Outlet<ReplanResponse> outlet;
  private final String identity;

  /**
   * What must happen before the next request is read: its handler's return, and perhaps an answer.
   */
  private final AtomicInteger holds = new AtomicInteger();

  private final AtomicBoolean awaitsReader = new AtomicBoolean();
  private final AtomicBoolean halfClosed = new AtomicBoolean();
  private volatile @Nullable ReplanSession session;
  private volatile boolean gone;

  // Guarded by this, so that `draining` never comes before `opened`.
  private boolean greeted;
  private @Nullable Deadline drainedBy;

  ReplanCall(PlannerService service, Outlet<ReplanResponse> outlet, String identity) {
    this.service = service;
    this.outlet = outlet;
    this.identity = identity;
  }

  @Override
  public void onMessage(byte[] request) {
    long arrival = System.nanoTime();
    holds.incrementAndGet();
    service.replanRequests.read(request, parsed -> handle(parsed, arrival), this::finish);
  }

  private void handle(ReplanRequest request, long arrival) {
    switch (request.getRequestCase()) {
      case OPEN -> open(request.getOpen());
      case UPDATE -> update(request.getUpdate(), arrival);
      case REQUEST_NOT_SET ->
          throw new InvalidInputException("request", "expected open or update, got none");
    }
    release();
  }

  private void open(Open open) {
    if (session != null) {
      throw Status.FAILED_PRECONDITION
          .withDescription("open: this stream already has a session")
          .asRuntimeException();
    }
    holds.incrementAndGet();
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
    if (!current.update(this, update, arrival)) {
      holds.incrementAndGet();
      awaitsReader.set(true);
      releaseIfRead();
    }
  }

  private void releaseIfRead() {
    if (awaitsReader.get() && outlet.isReady() && awaitsReader.getAndSet(false)) {
      release();
    }
  }

  private void release() {
    if (holds.decrementAndGet() == 0 && !finishIfHalfClosed()) {
      outlet.readOne();
    }
  }

  @Override
  public void onHalfClose() {
    halfClosed.set(true);
    if (holds.get() == 0) {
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
    releaseIfRead();
    ReplanSession current = session;
    if (current != null) {
      current.onReady(this);
    }
  }

  @Override
  public void onCancel() {
    onComplete();
  }

  @Override
  public void onComplete() {
    gone = true;
    ReplanSession current = session;
    if (current != null) {
      current.detach(this);
    }
    service.calls.remove(this);
  }

  @Override
  public void opened(Opened opened) {
    synchronized (this) {
      send(ReplanResponse.newBuilder().setOpened(opened).build());
      greeted = true;
      warnIfDraining();
    }
    release();
  }

  @Override
  public synchronized void drain(Duration grace) {
    drainedBy = Deadline.after(grace.toNanos(), NANOSECONDS);
    warnIfDraining();
  }

  private void warnIfDraining() {
    if (greeted && drainedBy != null) {
      double left = Math.max(0, drainedBy.timeRemaining(NANOSECONDS) / 1e9);
      send(
          ReplanResponse.newBuilder()
              .setDraining(Draining.newBuilder().setGraceSeconds(left))
              .build());
    }
  }

  @Override
  public void send(ReplanResponse response) {
    outlet.send(response);
  }

  @Override
  public boolean isReady() {
    return outlet.isReady();
  }

  @Override
  public void end(Status status) {
    outlet.end(status);
  }
}

package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.server.internal.wire.ValidUpdate;
import dev.parley.v1.Opened;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/**
 * Where a session's transport and solver threads meet: the update that waits, the one being solved,
 * their deadlines, and the stream that awaits their answers. Times are by {@link System#nanoTime}.
 * Thread-safe.
 */
final class Inbox {
  /** A stream, and what it is still to be told besides plans. */
  static final class Recipient {
    final SessionStream stream;
    final PlanSelection selection;
    private @Nullable Opened unsentOpened;
    private @Nullable Status endStatus;

    /** An update waits for the client to read. */
    private boolean blocked;

    private Recipient(SessionStream stream, PlanSelection selection, Opened opened) {
      this.stream = stream;
      this.selection = selection;
      unsentOpened = opened;
    }
  }

  /** A small solve whose updates have piled up for this long gets the grace, even if it is late. */
  private static final long BACKLOG_NANOS = 10_000_000;

  private static final long GRACE_NANOS = 1_000_000;

  private @Nullable Recipient recipient;
  private @Nullable MergedUpdate waiting;

  /** Null too once its stream is gone. */
  private @Nullable MergedUpdate solving;

  private long detachedAt = System.nanoTime();
  private boolean closed;

  synchronized void merge(
      SessionStream from,
      ValidUpdate update,
      @Nullable ReservedGame edited,
      long arrival,
      long budgetNanos) {
    if (waiting == null) {
      waiting = new MergedUpdate(update, arrival);
    }
    waiting.add(update, edited, arrival, budgetNanos);
    if (!isAttached(from)) {
      waiting.unanswered = 0;
    }
  }

  /**
   * The update that needs a turn, if any. On the way it tells a new stream that it is open, and
   * ends a finishing one that is owed nothing more.
   */
  synchronized @Nullable MergedUpdate nextToAnswer() {
    Recipient to = recipient;
    if (to == null) {
      return null;
    }
    Opened opened = to.unsentOpened;
    if (opened != null) {
      to.unsentOpened = null;
      to.stream.opened(opened);
    }
    MergedUpdate next = solving != null ? solving : answerable(to);
    if (next == null && to.endStatus != null && !to.blocked) {
      endStream(to.endStatus);
    }
    return next;
  }

  /** The waiting update, if the client awaits an answer and can take one. */
  private @Nullable MergedUpdate answerable(Recipient to) {
    boolean awaited = waiting != null && waiting.unanswered > 0;
    to.blocked = awaited && !to.stream.isReady();
    return awaited && !to.blocked ? waiting : null;
  }

  /** The lane of the solve's steps, or a slower one if an edit that is yet to be made needs it. */
  synchronized SolverLane laneFor(MergedUpdate update, SolverLane stepLane) {
    if (update == solving || update.edited == null) {
      return stepLane;
    }
    SolverLane editLane = update.edited.buildLane();
    return stepLane.canRun(editLane) ? stepLane : editLane;
  }

  /** Takes the waiting update for solving, if no solve is under way and this lane may begin it. */
  synchronized @Nullable MergedUpdate take(SolverLane lane, StepLoop steps, long now) {
    MergedUpdate next = recipient == null || solving != null ? null : answerable(recipient);
    if (next == null) {
      return null;
    }
    SolverLane needed = laneFor(next, steps.lane());
    // Any lane may answer an update that has no time left for a step, unless its edit is slow.
    boolean answerOnly = needed == steps.lane() && now - steps.latestStepStart(next.deadline) >= 0;
    if (!lane.canRun(needed) && !answerOnly) {
      return null;
    }
    // Under overload every deadline has passed by its turn. A little more delay buys a fresh plan.
    boolean backlogged = next.unanswered > 1 && now - next.firstArrival > BACKLOG_NANOS;
    if (backlogged && needed == SolverLane.QUICK) {
      next.graceUntil = now + GRACE_NANOS;
    }
    solving = next;
    waiting = null;
    return next;
  }

  synchronized @Nullable MergedUpdate solving() {
    return solving;
  }

  /** A solve also makes way for a newer update's deadline, and is over when nobody waits for it. */
  synchronized long deadline(MergedUpdate update) {
    if (update != solving) {
      return update == waiting ? update.deadline : update.arrival;
    }
    long due =
        waiting != null && waiting.deadline - update.deadline < 0
            ? waiting.deadline
            : update.deadline;
    return update.graceUntil - due > 0 ? update.graceUntil : due;
  }

  /** Returns who awaits the answer, or null if that stream is gone. */
  synchronized @Nullable Recipient endSolve() {
    Recipient to = solving == null ? null : recipient;
    solving = null;
    return to;
  }

  /** Returns false if the inbox is closed. */
  synchronized boolean attach(SessionStream stream, PlanSelection selection, Opened opened) {
    if (!closed) {
      endStream(Status.ABORTED.withDescription("another stream has taken the session over"));
      recipient = new Recipient(stream, selection, opened);
    }
    return !closed;
  }

  synchronized boolean isAttached(SessionStream stream) {
    return recipient != null && recipient.stream == stream;
  }

  synchronized boolean hasStream() {
    return recipient != null;
  }

  /** −1 if it has one. */
  synchronized long nanosWithoutStream(long now) {
    return recipient == null ? Math.max(0, now - detachedAt) : -1;
  }

  /**
   * Returns whether an update was waiting for this client to read. The time that a client takes to
   * read is its own, so the budget begins again.
   */
  synchronized boolean unblock(SessionStream stream, long now) {
    if (recipient == null || recipient.stream != stream || !recipient.blocked) {
      return false;
    }
    recipient.blocked = false;
    if (waiting != null) {
      waiting.deadline += now - waiting.arrival;
      waiting.arrival = now;
    }
    return true;
  }

  /** The stream is to end with this status, once it has its answers. */
  synchronized void finish(SessionStream stream, Status status) {
    if (recipient != null && recipient.stream == stream) {
      recipient.endStatus = status;
    }
  }

  synchronized void detach(SessionStream stream) {
    if (isAttached(stream)) {
      endStream(Status.CANCELLED);
    }
  }

  /** What waits is kept for the next stream's first solve, but gets no answer of its own. */
  private void endStream(Status status) {
    if (recipient != null) {
      recipient.stream.end(status);
      recipient = null;
      detachedAt = System.nanoTime();
    }
    solving = null;
    if (waiting != null) {
      waiting.unanswered = 0;
    }
  }

  /** Ends the stream, and takes no other. */
  synchronized void close(Status status) {
    closed = true;
    endStream(status);
  }

  synchronized void closeIfWithoutStream() {
    closed |= recipient == null;
  }

  synchronized boolean isClosed() {
    return closed;
  }

  synchronized void discardWaiting() {
    if (waiting != null) {
      waiting.release();
      waiting = null;
    }
  }
}

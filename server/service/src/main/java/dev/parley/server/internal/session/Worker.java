package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Job;
import dev.parley.server.internal.schedule.Scheduler;
import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.server.internal.wire.ValidUpdate;
import dev.parley.v1.Opened;
import dev.parley.v1.ReplanResponse;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/**
 * The solving side of a session: it takes the waiting updates, and answers them on the present
 * stream. Thread-safe. This object's lock guards the hand-over, and is never held during a solve.
 */
final class Worker extends Job {
  /** A stream, and what it is still to be told besides plans. */
  private static final class Attachment {
    final SessionStream link;
    final PlanSelection selection;
    @Nullable Opened greeting;
    @Nullable Status farewell;

    /** An update waits for the client to read. */
    boolean blocked;

    Attachment(SessionStream link, PlanSelection selection, Opened greeting) {
      this.link = link;
      this.selection = selection;
      this.greeting = greeting;
    }
  }

  /**
   * A small solve whose updates have piled up for this long gets a tenth of that, even if it is
   * late.
   */
  private static final long BACKLOG_NANOS = 10_000_000;

  private static final long GRACE_NANOS = BACKLOG_NANOS / 10;

  private final Replanner replanner;
  private final MetricsListener metrics;

  private @Nullable Attachment attached;
  private @Nullable MergedUpdate waiting;
  private @Nullable MergedUpdate solving;
  private long detachedAt = System.nanoTime();
  private boolean idle;
  private boolean closed;

  Worker(Scheduler scheduler, Replanner replanner, MetricsListener metrics) {
    super(scheduler);
    this.replanner = replanner;
    this.metrics = metrics;
  }

  /** Returns false if the session is over. */
  synchronized boolean attach(SessionStream link, PlanSelection selection, Opened greeting) {
    if (closed) {
      return false;
    }
    endStream(Status.ABORTED.withDescription("another stream has taken the session over"));
    attached = new Attachment(link, selection, greeting);
    wake();
    return true;
  }

  synchronized boolean isAttached(SessionStream link) {
    return attached != null && attached.link == link;
  }

  synchronized void add(
      SessionStream from,
      ValidUpdate valid,
      @Nullable ReservedGame edited,
      long arrival,
      long budgetNanos) {
    if (waiting == null) {
      waiting = new MergedUpdate(valid, arrival);
    }
    waiting.add(valid, edited, arrival, budgetNanos);
    if (!isAttached(from)) {
      waiting.owed = 0;
    }
    wake();
  }

  /** The time that a client takes to read is its own, so the budget begins again. */
  synchronized void onReady(SessionStream link) {
    if (attached != null && attached.link == link && attached.blocked) {
      attached.blocked = false;
      if (waiting != null) {
        long now = System.nanoTime();
        waiting.deadline += now - waiting.arrival;
        waiting.arrival = now;
      }
      wake();
    }
  }

  /** Ends the stream once it has the answers that it is owed. */
  synchronized void finish(SessionStream link, Status status) {
    if (attached != null && attached.link == link) {
      attached.farewell = status;
      wake();
    }
  }

  synchronized void detach(SessionStream link) {
    if (isAttached(link)) {
      endStream(Status.CANCELLED);
    }
  }

  /** Waiting updates are kept for the next stream's first solve, but are no longer answered. */
  private void endStream(Status status) {
    if (attached != null) {
      attached.link.end(status);
      attached = null;
      detachedAt = System.nanoTime();
    }
    solving = null;
    if (waiting != null) {
      waiting.owed = 0;
    }
    cancelAlarm();
  }

  /** For how long it has had no stream and no work: −1 if it has, and for ever once closed. */
  synchronized long unusedNanos(long now) {
    return closed ? Long.MAX_VALUE : attached == null && idle ? Math.max(0, now - detachedAt) : -1;
  }

  /** Returns whether it is closed now. */
  synchronized boolean closeIfUnused() {
    if (attached == null) {
      close(Status.OK);
    }
    return closed;
  }

  private synchronized void close(Status status) {
    closed = true;
    endStream(status);
    wake();
  }

  @Override
  protected void requestNextTurn() {
    idle = false;
    if (closed) {
      release();
    } else if (!replanner.isBuilt()) {
      enqueue(replanner.lane());
    } else if (attached == null || !arrangeFor(attached)) {
      cancelAlarm();
      idle = attached == null || !replanner.owesStep();
      if (!idle) {
        enqueue(replanner.lane());
      }
    }
  }

  /** Returns whether a turn was asked for. */
  private boolean arrangeFor(Attachment stream) {
    Opened greeting = stream.greeting;
    if (greeting != null) {
      stream.greeting = null;
      stream.link.opened(greeting);
    }
    MergedUpdate next = solving != null ? solving : answerable(stream);
    if (next == null) {
      if (stream.farewell != null && !stream.blocked) {
        endStream(stream.farewell);
      }
      return false;
    }
    SolverLane lane = laneFor(next);
    if (lane == replanner.lane()) {
      enqueue(lane, replanner.steps().latestStepStart(deadline(next)));
    } else {
      enqueue(lane); // No faster lane may carry the edit.
    }
    return true;
  }

  /** The waiting updates, if the client awaits an answer and can take one. */
  private @Nullable MergedUpdate answerable(Attachment stream) {
    boolean owed = waiting != null && waiting.owed > 0;
    stream.blocked = owed && !stream.link.isReady();
    return owed && !stream.blocked ? waiting : null;
  }

  private SolverLane laneFor(MergedUpdate updates) {
    SolverLane lane = replanner.lane();
    SolverLane build =
        updates != solving && updates.edited != null ? updates.edited.buildLane() : lane;
    return lane.canRun(build) ? lane : build;
  }

  /** A solve also makes way for a newer update's deadline, and is over when nobody waits for it. */
  private synchronized long deadline(MergedUpdate updates) {
    if (updates != solving) {
      return updates == waiting ? updates.deadline : updates.arrival;
    }
    long due =
        waiting != null && waiting.deadline - updates.deadline < 0
            ? waiting.deadline
            : updates.deadline;
    return updates.graceUntil - due > 0 ? updates.graceUntil : due;
  }

  @Override
  protected void takeTurn(SolverLane lane) {
    try {
      if (isClosed()) {
        return;
      }
      if (!replanner.isBuilt()) {
        replanner.build();
        return;
      }
      if (replanner.owesStep() && lane.canRun(replanner.lane())) {
        replanner.payStep();
      }
      MergedUpdate fresh = takeWaiting(lane);
      if (fresh != null) {
        replanner.begin(fresh);
      }
      MergedUpdate updates = solving();
      if (updates != null && replanner.steps().work(lane, () -> deadline(updates))) {
        answer(updates);
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      close(Failures.statusOf(e));
    }
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  private synchronized @Nullable MergedUpdate solving() {
    return solving;
  }

  private synchronized @Nullable MergedUpdate takeWaiting(SolverLane lane) {
    MergedUpdate next = attached == null || solving != null ? null : answerable(attached);
    if (next == null) {
      return null;
    }
    long now = System.nanoTime();
    SolverLane needed = laneFor(next);
    boolean late = now - replanner.steps().latestStepStart(next.deadline) >= 0;
    if (!lane.canRun(needed) && !(late && needed == replanner.lane())) {
      return null;
    }
    // Under overload every deadline has passed by its turn. A little more delay then buys a fresh
    // plan.
    if (needed == SolverLane.QUICK && next.owed > 1 && now - next.firstArrival > BACKLOG_NANOS) {
      next.graceUntil = now + GRACE_NANOS;
    }
    solving = next;
    waiting = null;
    return next;
  }

  private void answer(MergedUpdate updates) {
    Attachment stream = streamFor(updates);
    if (stream != null) {
      dev.parley.v1.Plan plan = replanner.answer(updates, stream.selection);
      metrics.planned(plan, System.nanoTime() - updates.deadline > 0);
      stream.link.send(ReplanResponse.newBuilder().setPlan(plan).build());
    }
  }

  private synchronized @Nullable Attachment streamFor(MergedUpdate updates) {
    Attachment stream = solving == updates ? attached : null;
    solving = null;
    return stream;
  }

  private void release() {
    replanner.release();
    if (waiting != null) {
      waiting.release();
      waiting = null;
    }
  }
}

package dev.parley.server.internal.session;

import dev.parley.server.internal.schedule.Job;
import dev.parley.server.internal.schedule.SolverLane;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.server.internal.wire.UpdateDecoder;
import dev.parley.server.internal.wire.ValidUpdate;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Sighting;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One session, and the whole path of its updates, from top to bottom:
 *
 * <pre>
 * transport thread  {@link #receive}   1 decode and validate, 2 merge into the inbox,
 *                              3 ask for a turn on a solver thread
 * solver thread     {@link #takeTurn}  4 edit, 5 shift, 6 solve, 7 encode, 8 send
 * </pre>
 *
 * <p>Thread-safe. The two sides meet only in the inbox, and each change to it is followed by {@link
 * #wake}. Locks are taken in the order decoder, this, inbox, and none is held during a solve.
 */
public final class ReplanSession extends Job {
  private static final double LONGEST_BUDGET_SECONDS = 3600;

  final String identity;

  private final String token;
  private final SharedResources resources;
  private final Inbox inbox = new Inbox();

  /** The transport's side, guarded by its own lock, which no solver thread takes. */
  private final UpdateDecoder decoder;

  /** For the most sightings so far. */
  private final SightingMemory sightingMemory;

  // The solver's side, which belongs to the turns. The first turn builds the planner.
  private ReservedGame reserved;
  private @Nullable Guess guess;
  private @Nullable Planner planner;
  private @Nullable StepLoop steps;

  /** Whether it needs no turn. Guarded by this. */
  private boolean idle;

  ReplanSession(
      SharedResources resources,
      String identity,
      String token,
      ReservedGame reserved,
      @Nullable Guess guess) {
    super(resources.scheduler());
    this.resources = resources;
    this.identity = identity;
    this.token = token;
    this.reserved = reserved;
    this.guess = guess;
    decoder = new UpdateDecoder(reserved.game());
    sightingMemory = new SightingMemory(resources.memory());
  }

  /**
   * Steps 1 to 3, on a transport thread, or on the one for large requests. Returns whether the
   * update was accepted; a bad one is rejected at once, and changes nothing.
   *
   * @param arrival by {@link System#nanoTime}
   */
  public boolean receive(SessionStream stream, Update update, long arrival) {
    synchronized (decoder) {
      if (!inbox.isAttached(stream)) {
        return false;
      }
      try {
        // 1. Decode and validate.
        ValidUpdate valid = decoder.decode(update);
        reserveForSightings(valid);
        ReservedGame edited = reserveMemory(valid.edited());
        decoder.accept(valid);
        // 2. Merge with the updates that already wait.
        inbox.merge(stream, valid, edited, arrival, budgetNanos(valid));
        // 3. Ask for a solver thread, in requestNextTurn.
        wake();
        return true;
      } catch (InvalidInputException fault) {
        resources.metrics().rejected();
        stream.send(ReplanResponse.newBuilder().setRejected(decoder.reject(update, fault)).build());
        return false;
      }
    }
  }

  private @Nullable ReservedGame reserveMemory(@Nullable Game edited) {
    try {
      return edited == null ? null : resources.memory().reserve(edited);
    } catch (StatusRuntimeException e) {
      throw new InvalidInputException("edit", String.valueOf(e.getStatus().getDescription()));
    }
  }

  private void reserveForSightings(ValidUpdate update) {
    List<Sighting> sightings = update.sightings();
    Game game = update.edited() == null ? decoder.game() : update.edited();
    try {
      if (sightings != null) {
        sightingMemory.cover(game, sightings);
      }
    } catch (StatusRuntimeException e) {
      throw new InvalidInputException("sightings", String.valueOf(e.getStatus().getDescription()));
    }
  }

  private long budgetNanos(ValidUpdate update) {
    double seconds =
        update.budgetSeconds() > 0 ? update.budgetSeconds() : resources.defaultBudgetSeconds();
    return (long) (1e9 * Math.min(seconds, LONGEST_BUDGET_SECONDS));
  }

  /** Step 3, on the thread that woke the session, and again after each turn. */
  @Override
  protected void requestNextTurn() {
    idle = false;
    if (inbox.isClosed()) {
      releaseMemory();
    } else if (steps == null) {
      enqueue(reserved.buildLane());
    } else {
      requestSolveTurn(steps);
    }
  }

  private void requestSolveTurn(StepLoop steps) {
    MergedUpdate next = inbox.nextToAnswer();
    if (next == null) {
      cancelAlarm();
      idle = !(steps.owesStep() && inbox.hasStream());
      if (!idle) {
        enqueue(steps.lane());
      }
      return;
    }
    SolverLane lane = inbox.laneFor(next, steps.lane());
    if (lane == steps.lane()) {
      enqueue(lane, steps.latestStepStart(inbox.deadline(next)));
    } else {
      enqueue(lane); // No faster lane may run the edit.
    }
  }

  /** On a solver thread, one at a time. */
  @Override
  protected void takeTurn(SolverLane lane) {
    if (inbox.isClosed()) {
      return;
    }
    try {
      if (planner == null || steps == null) {
        buildPlanner();
      } else {
        replan(planner, steps, lane);
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      inbox.close(Failures.statusOf(e));
    }
  }

  /** Steps 4 to 8. A long solve takes several turns, of which the later ones begin at step 6. */
  private void replan(Planner planner, StepLoop steps, SolverLane lane) {
    steps.takeOwedStep(lane);
    MergedUpdate fresh = inbox.take(lane, steps, System.nanoTime());
    if (fresh != null) {
      // 4. Edit the game.
      edit(planner, fresh.edited);
      // 5. Shift the last solution to the new time and states.
      fresh.giveMeasurementsTo(planner);
      planner.begin(fresh.newest.time(), fresh.newest.delaySeconds());
      steps.beginSolve();
    }
    // 6. Solve, until the work is done, the deadline is near or the turn is over.
    MergedUpdate update = inbox.solving();
    if (update == null || !steps.run(lane, () -> inbox.deadline(update))) {
      return;
    }
    Inbox.Recipient recipient = inbox.endSolve();
    if (recipient != null) {
      steps.endSolve();
      // 7. Encode.
      Plan plan = encode(planner.finish(), update, recipient.selection);
      // 8. Send.
      resources.metrics().planned(plan, System.nanoTime() - update.deadline > 0);
      recipient.stream.send(ReplanResponse.newBuilder().setPlan(plan).build());
    }
  }

  private void edit(Planner planner, @Nullable ReservedGame edited) {
    if (edited != null) {
      ReservedGame before = reserved;
      reserved = edited;
      try {
        planner.edit(edited.game());
      } finally {
        before.release();
      }
    }
  }

  private static Plan encode(
      dev.parley.solver.Plan plan, MergedUpdate update, PlanSelection selection) {
    return PlanEncoder.answer(plan, selection, update.arrival)
        .setSequence(update.newest.sequence())
        .setTime(update.newest.time())
        .setDelaySeconds(update.newest.delaySeconds())
        .setSuperseded(update.unanswered - 1)
        .build();
  }

  // The rest is how the session, and each of its streams, begins and ends.

  private void buildPlanner() {
    planner = guess == null ? new Planner(reserved.game()) : new Planner(reserved.game(), guess);
    steps = StepLoop.of(planner);
    guess = null;
  }

  /** Makes this the session's stream. Returns false if the session is over. */
  boolean attach(SessionStream stream, Open open, boolean resumed) {
    synchronized (decoder) {
      PlanSelection.require(open, decoder.game());
      Opened opened =
          decoder
              .history()
              .setResumeToken(token)
              .setResumed(resumed)
              .setDefaultBudgetSeconds(resources.defaultBudgetSeconds())
              .build();
      boolean attached = inbox.attach(stream, PlanSelection.of(open.getPlanFilter()), opened);
      wake();
      return attached;
    }
  }

  /** The client has caught up with its reading. */
  public void onReady(SessionStream stream) {
    if (inbox.unblock(stream, System.nanoTime())) {
      wake();
    }
  }

  /** Ends the stream once it has the answers that it is owed. */
  public void finish(SessionStream stream, Status status) {
    inbox.finish(stream, status);
    wake();
  }

  /** The stream is gone. */
  public void detach(SessionStream stream) {
    inbox.detach(stream);
    wake();
  }

  /** For how long it has had no stream and no work: −1 if it has, and for ever once closed. */
  synchronized long unusedNanos(long now) {
    if (inbox.isClosed()) {
      return Long.MAX_VALUE;
    }
    return idle ? inbox.nanosWithoutStream(now) : -1;
  }

  /** Returns whether it is closed. */
  boolean closeIfUnused() {
    inbox.closeIfWithoutStream();
    wake();
    return inbox.isClosed();
  }

  private void releaseMemory() {
    cancelAlarm();
    planner = null;
    steps = null;
    guess = null;
    reserved.release();
    sightingMemory.close();
    inbox.discardWaiting();
  }
}

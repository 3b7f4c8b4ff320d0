package dev.parley.server.internal.schedule;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Work that is done in turns, one at a time, on shared threads. Each turn sees all that the one
 * before it did. A job waits at most once in each lane, so the queues are bounded by the jobs.
 */
public abstract class Job {
  private final Scheduler scheduler;
  private final Set<SolverLane> queued = EnumSet.noneOf(SolverLane.class);
  private boolean running;
  private @Nullable Future<?> alarm;
  private long alarmAt;

  protected Job(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  /** Does what may be done in this lane, if anything. Holds no lock, and must not throw. */
  protected abstract void takeTurn(SolverLane lane);

  /** Asks for the next turn, if one is needed. Holds this job's lock, and no turn is under way. */
  protected abstract void requestNextTurn();

  /** To be called whenever there may be something new to do. */
  protected final synchronized void wake() {
    if (!running) {
      requestNextTurn();
    }
  }

  protected final synchronized void enqueue(SolverLane lane) {
    if (queued.add(lane)) {
      scheduler.execute(lane, () -> run(lane));
    }
  }

  /** Also asks for a turn in a faster lane at that time, so that a late job can still answer. */
  protected final synchronized void enqueue(SolverLane lane, long escalateAt) {
    enqueue(lane);
    if (lane != SolverLane.QUICK && (alarm == null || escalateAt - alarmAt < 0)) {
      cancelAlarm();
      alarmAt = escalateAt;
      alarm = scheduler.at(escalateAt, () -> escalate(lane.faster()));
    }
  }

  protected final synchronized void cancelAlarm() {
    if (alarm != null) {
      alarm.cancel(false);
      alarm = null;
    }
  }

  private synchronized void escalate(SolverLane lane) {
    alarm = null;
    enqueue(lane);
  }

  private void run(SolverLane lane) {
    if (beginTurn(lane)) {
      try {
        takeTurn(lane);
      } finally {
        endTurn();
      }
    }
  }

  private synchronized boolean beginTurn(SolverLane lane) {
    queued.remove(lane);
    boolean free = !running;
    running = true;
    return free;
  }

  private synchronized void endTurn() {
    running = false;
    requestNextTurn();
  }
}

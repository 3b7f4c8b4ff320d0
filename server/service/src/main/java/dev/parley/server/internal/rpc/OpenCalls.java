package dev.parley.server.internal.rpc;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.grpc.Status;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The calls under way, so that their number is bounded and they can be drained. Thread-safe. */
public final class OpenCalls {
  private static final Status STOPPING =
      Status.UNAVAILABLE.withDescription("the server is stopping");

  private final int limit;
  private final Set<PlannerCall<?>> calls = new HashSet<>();
  private boolean draining;

  OpenCalls(int limit) {
    this.limit = limit;
  }

  /** Returns OK, or why the call is refused. */
  synchronized Status add(PlannerCall<?> call) {
    if (draining) {
      return STOPPING;
    }
    if (calls.size() >= limit) {
      return Status.RESOURCE_EXHAUSTED.withDescription(
          "the server is at its limit of " + limit + " calls");
    }
    calls.add(call);
    return Status.OK;
  }

  synchronized void remove(PlannerCall<?> call) {
    calls.remove(call);
    if (calls.isEmpty()) {
      notifyAll();
    }
  }

  public synchronized int count() {
    return calls.size();
  }

  /** Refuses new calls, warns the others, and ends those that outlast the grace period. */
  public void drain(Duration grace) throws InterruptedException {
    long deadline = System.nanoTime() + grace.toNanos();
    try {
      refuseMore().forEach(call -> call.drain(grace));
      awaitNone(deadline);
    } finally {
      refuseMore().forEach(call -> call.end(STOPPING));
    }
  }

  private synchronized List<PlannerCall<?>> refuseMore() {
    draining = true;
    return List.copyOf(calls);
  }

  private synchronized void awaitNone(long deadline) throws InterruptedException {
    for (long left; !calls.isEmpty() && (left = deadline - System.nanoTime()) > 0; ) {
      NANOSECONDS.timedWait(this, left);
    }
  }
}

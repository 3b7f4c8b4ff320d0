package dev.parley.client;

import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.Rejected;
import dev.parley.v1.Update;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Matches a session's answers to its updates, over all its streams, so that each edit is applied
 * exactly once. Not thread-safe. Methods add to {@code afterUnlock} what must run once no lock is
 * held.
 */
final class UpdateTracker {
  final Backlog backlog = new Backlog();

  private final SessionSnapshot snapshot;

  /**
   * The edits and parameters that the stream being opened does not know of. Null when none is being
   * opened.
   */
  private @Nullable List<Update> missed;

  private double defaultBudgetSeconds;

  UpdateTracker(Open first) {
    snapshot = new SessionSnapshot(first);
  }

  /** The next update to send, if there is one and it may go. */
  @Nullable Update next() {
    return backlog.next(this::withOwedSightings);
  }

  private Update withOwedSightings(Update update) {
    LastSightings sightings = snapshot.sightings;
    if (!sightings.areOwed() || backlog.anySent(sightings::areReplacedBy)) {
      return update;
    }
    List<String> joining =
        update.getEdit().getPutPlayersList().stream().map(Player::getId).toList();
    return sightings.addTo(update, id -> snapshot.hasPlayer(id) || joining.contains(id));
  }

  Open reopen() {
    missed = new ArrayList<>();
    return snapshot.reopen();
  }

  void abandonReopening() {
    missed = null;
  }

  void opened(Opened opened, List<Runnable> afterUnlock) {
    snapshot.opened(opened);
    defaultBudgetSeconds = opened.getDefaultBudgetSeconds();
    List<Update> unknown = missed == null || opened.getResumed() ? List.of() : missed;
    missed = null;
    opened.getRejectedList().forEach(rejected -> rejected(rejected, afterUnlock));
    List<Backlog.PendingUpdate> applied = backlog.takeThrough(opened.getLastSequence());
    applied.forEach(entry -> snapshot.apply(entry.update));
    backlog.requeueSent();
    backlog.askAgain(applied);
    backlog.repeat(unknown);
  }

  void planned(Plan plan, List<Runnable> afterUnlock) {
    for (Backlog.PendingUpdate entry : backlog.takeThrough(plan.getSequence())) {
      snapshot.apply(entry.update);
      if (missed != null && (entry.update.hasEdit() || entry.update.getParametersCount() > 0)) {
        missed.add(entry.update);
      }
      afterUnlock.add(() -> entry.waiters.forEach(waiter -> waiter.complete(plan)));
    }
    snapshot.planned(plan);
  }

  void rejected(Rejected rejected, List<Runnable> afterUnlock) {
    fail(
        backlog.take(rejected.getSequence()),
        () -> new UpdateRejectedException(rejected.getField(), rejected.getMessage()),
        afterUnlock);
  }

  void ended(Status status, List<Runnable> afterUnlock) {
    fail(backlog.takeAll(), status::asRuntimeException, afterUnlock);
  }

  private static void fail(
      List<Backlog.PendingUpdate> entries,
      Supplier<RuntimeException> why,
      List<Runnable> afterUnlock) {
    for (Backlog.PendingUpdate entry : entries) {
      RuntimeException failure = why.get();
      afterUnlock.add(() -> entry.waiters.forEach(waiter -> waiter.completeExceptionally(failure)));
    }
  }

  /** How far past its budget the oldest sent update is, or 0. */
  long overdueNanos(long now) {
    Backlog.PendingUpdate oldest = backlog.oldestSent();
    if (oldest == null) {
      return 0;
    }
    double budget =
        oldest.update.getBudgetSeconds() > 0
            ? oldest.update.getBudgetSeconds()
            : defaultBudgetSeconds;
    return (long) Math.max(0, (double) (now - oldest.sentAt) - 1e9 * budget);
  }
}

package dev.parley.client;

import dev.parley.proto.internal.Updates;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A session's updates that have no answer yet: those sent, and those that wait to be. Not
 * thread-safe.
 */
final class Backlog {
  /** As many as a server remembers rejections, so that each one's fate is known after a resume. */
  static final int MOST_SENT = 128;

  static final int MOST_WAITING = 1024;

  /** An update, and everyone who waits for its answer. */
  static final class PendingUpdate {
    Update update;
    List<CompletableFuture<Plan>> waiters = new ArrayList<>(1);

    // By System.nanoTime().
    long askedAt;
    long sentAt;

    PendingUpdate(Update update, long askedAt) {
      this.update = update;
      this.askedAt = askedAt;
    }

    private void takeOverWaiters(PendingUpdate older) {
      older.waiters.addAll(waiters);
      waiters = older.waiters;
      askedAt = older.askedAt - askedAt < 0 ? older.askedAt : askedAt;
    }
  }

  private final Deque<PendingUpdate> sent = new ArrayDeque<>();
  private final Deque<PendingUpdate> waiting = new ArrayDeque<>();
  private long sequence;

  /**
   * Takes the place of the waiting updates that it makes pointless. Returns null if there is no
   * room.
   */
  @Nullable CompletableFuture<Plan> add(Update update) {
    PendingUpdate entry = new PendingUpdate(update, System.nanoTime());
    CompletableFuture<Plan> answer = new CompletableFuture<>();
    entry.waiters.add(answer);
    for (Iterator<PendingUpdate> older = waiting.descendingIterator(); older.hasNext(); ) {
      PendingUpdate candidate = older.next();
      if (Updates.covers(update, candidate.update)) {
        entry.takeOverWaiters(candidate);
        older.remove();
      }
    }
    if (waiting.size() >= MOST_WAITING && entry.waiters.size() == 1) {
      return null;
    }
    waiting.add(entry);
    return answer;
  }

  /** Numbers and amends the next update to send, if there is one and it may go. */
  @Nullable Update next(UnaryOperator<Update> amend) {
    if (waiting.isEmpty() || sent.size() >= MOST_SENT) {
      return null;
    }
    PendingUpdate entry = waiting.remove();
    entry.update = amend.apply(entry.update).toBuilder().setSequence(++sequence).build();
    entry.sentAt = System.nanoTime();
    sent.add(entry);
    return entry.update;
  }

  /** Removes the sent updates up to this one, oldest first. */
  List<PendingUpdate> takeThrough(long last) {
    List<PendingUpdate> taken = new ArrayList<>(1);
    while (!sent.isEmpty() && sent.element().update.getSequence() <= last) {
      taken.add(sent.remove());
    }
    return taken;
  }

  List<PendingUpdate> take(long number) {
    List<PendingUpdate> taken =
        sent.stream().filter(entry -> entry.update.getSequence() == number).toList();
    sent.removeAll(taken);
    return taken;
  }

  /** For a new stream: all that was sent waits again. */
  void requeueSent() {
    while (!sent.isEmpty()) {
      waiting.addFirst(sent.removeLast());
    }
  }

  /** Asks again, ahead of all else, for the plan of updates that the server has applied. */
  void askAgain(List<PendingUpdate> applied) {
    if (!applied.isEmpty()) {
      PendingUpdate last = applied.get(applied.size() - 1);
      last.update = last.update.toBuilder().clearEdit().clearStates().clearSightings().build();
      for (int i = applied.size() - 2; i >= 0; i--) {
        last.takeOverWaiters(applied.get(i));
      }
      waiting.addFirst(last);
    }
  }

  /** Sends answered updates again, ahead of all else. */
  void repeat(List<Update> updates) {
    for (int i = updates.size() - 1; i >= 0; i--) {
      waiting.addFirst(new PendingUpdate(updates.get(i), System.nanoTime()));
    }
  }

  boolean anySent(Predicate<Update> test) {
    return sent.stream().anyMatch(entry -> test.test(entry.update));
  }

  @Nullable PendingUpdate oldestSent() {
    return sent.peek();
  }

  /** For how long the oldest update has had no answer, or 0. */
  long longestWait(long now) {
    return Stream.concat(sent.stream(), waiting.stream())
        .mapToLong(entry -> now - entry.askedAt)
        .max()
        .orElse(0);
  }

  boolean isEmpty() {
    return sent.isEmpty() && waiting.isEmpty();
  }

  List<PendingUpdate> takeAll() {
    requeueSent();
    List<PendingUpdate> all = List.copyOf(waiting);
    waiting.clear();
    return all;
  }
}

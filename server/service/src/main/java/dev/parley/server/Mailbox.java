package dev.parley.server;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands items to a handler on shared threads, in order and one at a time. After each item it goes
 * to the back of the executor's queue, so a busy mailbox cannot keep a thread.
 *
 * <p>Thread-safe. Each call of the handler sees all that the one before it did. The handler must
 * not throw, and the owner bounds the number of items.
 */
final class Mailbox<T> {
  private final Executor threads;
  private final Consumer<T> handler;
  private final Queue<T> waiting = new ArrayDeque<>();
  private boolean scheduled;
  private boolean closed;

  Mailbox(Executor threads, Consumer<T> handler) {
    this.threads = threads;
    this.handler = handler;
  }

  synchronized void post(T item) {
    if (!closed) {
      waiting.add(item);
      schedule();
    }
  }

  /** Drops what is waiting, and all that is posted later. */
  synchronized void close() {
    closed = true;
    waiting.clear();
  }

  private void schedule() {
    if (!scheduled && !waiting.isEmpty()) {
      scheduled = true;
      threads.execute(this::takeTurn);
    }
  }

  private void takeTurn() {
    T item = next();
    if (item != null) {
      handler.accept(item);
    }
    endTurn();
  }

  private synchronized @Nullable T next() {
    return waiting.poll();
  }

  private synchronized void endTurn() {
    scheduled = false;
    schedule();
  }
}

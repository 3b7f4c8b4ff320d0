package dev.parley.client;

import java.util.concurrent.ThreadLocalRandom;

/** How long a session waits: before it tries again, and before it takes a stream for dead. */
final class Backoff {
  private static final long FIRST_PAUSE_NANOS = 10_000_000;
  private static final long LONGEST_PAUSE_NANOS = 1_000_000_000;
  private static final long FIRST_SILENCE_NANOS = 1_000_000_000;
  private static final long LONGEST_SILENCE_NANOS = 60_000_000_000L;

  private long pause;
  private long silence = FIRST_SILENCE_NANOS;

  /** None at first, then doubling, with jitter so that a fleet does not come back all at once. */
  long nextPauseNanos() {
    long next = pause / 2 + ThreadLocalRandom.current().nextLong(pause / 2 + 1);
    pause = Math.min(LONGEST_PAUSE_NANOS, Math.max(FIRST_PAUSE_NANOS, 2 * pause));
    return next;
  }

  void resetPause() {
    pause = 0;
  }

  /** Once true it takes twice as long, in case the server is only slow. */
  boolean isSilentTooLong(long overdueNanos) {
    boolean over = overdueNanos > silence;
    if (over) {
      silence = Math.min(LONGEST_SILENCE_NANOS, 2 * silence);
    }
    return over;
  }

  void answered(long overdueNanos) {
    resetPause();
    if (overdueNanos <= FIRST_SILENCE_NANOS) {
      silence = FIRST_SILENCE_NANOS;
    }
  }
}

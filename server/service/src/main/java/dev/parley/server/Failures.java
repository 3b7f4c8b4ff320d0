package dev.parley.server;

import dev.parley.solver.game.InvalidInputException;
import io.grpc.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The status with which a failure ends a call. */
final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  /** Logs the failures that are not the client's. */
  static Status statusOf(Throwable failure) {
    if (failure instanceof InvalidInputException) {
      return Status.INVALID_ARGUMENT.withDescription(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      LOG.warn(
          "Out of memory for a game; the heap holds {} MiB",
          Runtime.getRuntime().maxMemory() >> 20);
      return Status.RESOURCE_EXHAUSTED.withDescription("game: the server has no memory for it");
    }
    LOG.error("A call failed", failure);
    return Status.INTERNAL.withDescription("the server failed; its log has the cause");
  }
}

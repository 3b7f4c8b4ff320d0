package dev.parley.server.internal.session;

import dev.parley.solver.game.InvalidInputException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The status with which a failure ends a call. */
public final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  /** Logs the failures that are not the client's. */
  public static Status statusOf(Throwable failure) {
    if (failure instanceof StatusRuntimeException refusal) {
      return refusal.getStatus();
    }
    if (failure instanceof InvalidInputException) {
      return Status.INVALID_ARGUMENT.withDescription(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      LOG.warn(
          "Out of memory, with a heap of {} MiB: lower the memory budget",
          Runtime.getRuntime().maxMemory() >> 20);
      return Status.RESOURCE_EXHAUSTED.withDescription("the server is out of memory");
    }
    LOG.error("A call failed", failure);
    return Status.INTERNAL.withDescription("the server failed; its log has the cause");
  }
}

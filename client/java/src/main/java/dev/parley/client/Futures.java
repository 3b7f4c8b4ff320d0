package dev.parley.client;

import io.grpc.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** Turns asynchronous calls into blocking ones. */
final class Futures {
  private Futures() {}

  /** Throws the future's own failure, or CANCELLED on an interrupt, as gRPC's blocking stubs do. */
  static <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Status.CANCELLED.withDescription("interrupted").withCause(e).asRuntimeException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UpdateRejectedException rejected) {
        // Made anew, so that the stack trace is the caller's.
        throw new UpdateRejectedException(rejected.field(), rejected.message());
      }
      throw Status.fromThrowable(e).asRuntimeException(Status.trailersFromThrowable(e));
    }
  }
}

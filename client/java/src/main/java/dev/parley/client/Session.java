package dev.parley.client;

import dev.parley.v1.Plan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import io.grpc.StatusRuntimeException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * One game on the server, replanned from each measurement with the last plan as its start.
 *
 * <p>Thread-safe. Updates are numbered from 1 and answered in the order of the calls. Futures
 * complete on a thread that delivers the session's answers, so a dependent action must not block.
 */
public final class Session implements AutoCloseable {
  private final ReplanStream stream;

  Session(ReplanStream stream) {
    this.stream = stream;
  }

  /**
   * Sends a measurement and waits for the plan. Check the plan's status.
   *
   * @param time when the states were measured, in seconds from any epoch; it may not run backward
   * @param states by player id; a player left out is advanced along the last plan
   * @throws UpdateRejectedException for a bad measurement; the session goes on
   * @throws StatusRuntimeException for any other failure
   */
  public Plan replan(double time, Map<String, double[]> states) {
    return replan(update(time, states));
  }

  /** As {@link #replan(double, Map)}. The session sets the update's {@code sequence}. */
  public Plan replan(Update update) {
    return Futures.await(replanAsync(update));
  }

  /**
   * As {@link #replan(double, Map)}, but returns at once, having copied the states. The future
   * fails with what that method throws.
   */
  public CompletableFuture<Plan> replanAsync(double time, Map<String, double[]> states) {
    return replanAsync(update(time, states));
  }

  /** As {@link #replan(Update)}, but returns at once. */
  public CompletableFuture<Plan> replanAsync(Update update) {
    return stream.send(update);
  }

  /**
   * Ends the session without waiting. Updates already sent still get their answers while the client
   * is open; later ones fail with FAILED_PRECONDITION.
   */
  @Override
  public void close() {
    stream.finish();
  }

  private static Update update(double time, Map<String, double[]> states) {
    Update.Builder update = Update.newBuilder().setTime(time);
    states.forEach(
        (id, state) -> {
          PlayerState.Builder measured = PlayerState.newBuilder().setId(id);
          for (double component : state) {
            measured.addState(component);
          }
          update.addStates(measured);
        });
    return update.build();
  }
}

package dev.parley.client;

import dev.parley.v1.Game;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Sighting;
import dev.parley.v1.SightingList;
import dev.parley.v1.Update;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One game on the server, replanned from each measurement with the last plan as its start.
 *
 * <p>When its stream is lost, a session opens another by itself, on the same server or a new one,
 * and sends again what was not applied.
 *
 * <p>Thread-safe. An update that a later one supersedes is answered by that one's plan. Futures
 * complete on a thread that delivers the session's answers, so a dependent action must not block.
 */
public final class Session implements AutoCloseable {
  /** Keeps rounding from moving a time at the start of a step into the step before it. */
  private static final double ROUNDING_SECONDS = 1e-6;

  private final ReconnectingStream stream;
  private final double dt;

  private Session(ReconnectingStream stream, double dt) {
    this.stream = stream;
    this.dt = dt;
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
    return replan(update(time, states).build());
  }

  /**
   * As {@link #replan(double, Map)}, among road users that are not in the game.
   *
   * @param sightings all that are seen now; an empty list says that nobody is
   */
  public Plan replan(double time, Map<String, double[]> states, List<Sighting> sightings) {
    return replan(update(time, states, sightings).build());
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
    return replanAsync(update(time, states).build());
  }

  /** As {@link #replan(double, Map, List)}, but returns at once, having copied its arguments. */
  public CompletableFuture<Plan> replanAsync(
      double time, Map<String, double[]> states, List<Sighting> sightings) {
    return replanAsync(update(time, states, sightings).build());
  }

  /** As {@link #replan(Update)}, but returns at once. */
  public CompletableFuture<Plan> replanAsync(Update update) {
    return stream.send(update);
  }

  /**
   * A player's control at a time, by the last plan received. It never waits, so it can steer a
   * vehicle while the connection is down. A time before the plan's start gets its first control.
   * Among strangers a steered player follows the plan's escape, since the game's controls may need
   * the others to give way.
   *
   * @param time on the clock of the updates
   * @return none if that plan has run out by then, lacks the player, or has yet to come
   */
  public Optional<double[]> controlAt(String id, double time) {
    Plan plan = stream.lastPlan();
    if (plan == null) {
      return Optional.empty();
    }
    double since =
        time - plan.getTime() - plan.getDelaySeconds() + Math.min(ROUNDING_SECONDS, dt / 1000);
    double row = Math.max(0, Math.floor(since / dt));
    return Plans.escapeOf(plan, id)
        .or(() -> Plans.partOf(plan, id))
        .filter(part -> (row + 1) * part.getControlCount() <= part.getControlsCount())
        .map(part -> controlRow(part, (int) row));
  }

  private static double[] controlRow(PlayerPlan part, int row) {
    int size = part.getControlCount();
    return IntStream.range(0, size).mapToDouble(c -> part.getControls(row * size + c)).toArray();
  }

  /** Whether the session has a stream that it does not know to be lost. */
  public boolean isConnected() {
    return stream.isConnected();
  }

  /**
   * Ends the session without waiting. Updates already sent still get their answers while the client
   * is open; later ones fail with FAILED_PRECONDITION.
   */
  @Override
  public void close() {
    stream.finish();
  }

  /** An update with these states, to which to add a budget, a delay or an edit. */
  public static Update.Builder update(double time, Map<String, double[]> states) {
    Update.Builder update = Update.newBuilder().setTime(time);
    states.forEach(
        (id, state) -> {
          PlayerState.Builder measured = PlayerState.newBuilder().setId(id);
          for (double component : state) {
            measured.addState(component);
          }
          update.addStates(measured);
        });
    return update;
  }

  /** As {@link #update(double, Map)}, with all that is seen now. */
  public static Update.Builder update(
      double time, Map<String, double[]> states, List<Sighting> sightings) {
    return update(time, states).setSightings(SightingList.newBuilder().addAllItems(sightings));
  }

  /** The options of a session. Not thread-safe. */
  public static final class Builder {
    private final Transport transport;
    private final Open.Builder open;
    private @Nullable Path recording;
    private @Nullable String routingKey;

    Builder(Transport transport, Game game) {
      this.transport = transport;
      open = Open.newBuilder().setGame(game);
    }

    /**
     * Asks for these players' parts alone. A new server then has less to restore the session from,
     * and learns the beliefs of those left out again.
     */
    public Builder onlyPlayers(String... ids) {
      open.getPlanFilterBuilder().clearPlayers().addAllPlayers(List.of(ids));
      return this;
    }

    /** Asks for plans without their states. */
    public Builder controlsOnly() {
      open.getPlanFilterBuilder().setControlsOnly(true);
      return this;
    }

    /** Asks for the active constraints, and their multipliers. */
    public Builder multipliers() {
      open.getPlanFilterBuilder().setMultipliers(true);
      return this;
    }

    /** Starts from this plan, and not from cold. */
    public Builder initialGuess(Plan plan) {
      open.setInitialGuess(plan);
      return this;
    }

    /**
     * The {@code parley-session} header of all the session's streams, which a proxy hashes to
     * choose a server. Default: 32 random hex digits, new for each session.
     *
     * @throws IllegalArgumentException unless it is 1 to 128 printable ASCII characters, with no
     *     space at either end, where HTTP/2 forbids one
     */
    public Builder routingKey(String key) {
      if (!key.matches("[ -~]{1,128}") || !key.equals(key.strip())) {
        throw new IllegalArgumentException(
            "routingKey: expected 1 to 128 printable ASCII characters, and no space at either end");
      }
      routingKey = key;
      return this;
    }

    /** Writes every message to this file, which must not exist yet. {@link Recording} reads it. */
    public Builder record(Path file) {
      recording = file;
      return this;
    }

    /**
     * Waits until the server has accepted the game.
     *
     * @throws StatusRuntimeException as {@link ParleyClient#solve} does
     * @throws UncheckedIOException if the recording cannot be created
     */
    public Session open() {
      String key = routingKey == null ? UUID.randomUUID().toString().replace("-", "") : routingKey;
      try {
        Recorder recorder = recording == null ? Recorder.none() : Recorder.create(recording);
        return new Session(
            ReconnectingStream.open(transport, key, open.build(), recorder),
            open.getGame().getDt());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

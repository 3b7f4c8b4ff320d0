package dev.parley.cli.internal.load;

import dev.parley.cli.internal.text.Progress;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;

/** A load's connections and sessions, open and each with a first plan. */
final class LoadFleet implements AutoCloseable {
  private static final double FIRST_BUDGET_SECONDS = 60;

  /** For a server to notice that the sessions of the trial before have gone. */
  private static final long SETTLING_NANOS = 300_000_000;

  private boolean waited;
  private final List<ParleyClient> clients = new ArrayList<>();
  private final List<Session> sessions = new ArrayList<>();
  final List<LoadSession> vehicles = new ArrayList<>();

  /**
   * Throws if not even the first session opens. Every update of a later one that does not is an
   * error.
   */
  void open(Game game, Load load, Supplier<ParleyClient> connect, Progress progress) {
    for (int i = 0; i < load.connectionsUsed(); i++) {
      clients.add(connect.get());
    }
    SplittableRandom random = new SplittableRandom(load.seed());
    for (int i = 0; i < load.sessions(); i++) {
      Session.Builder options = clients.get(i % clients.size()).session(game);
      Session.Builder filtered = load.controlsOnly() ? options.controlsOnly() : options;
      LoadSession vehicle = new LoadSession(i, load, game, random, session(filtered));
      vehicles.add(vehicle);
      // A session that fails now fails again when it is measured.
      vehicle
          .prepare(FIRST_BUDGET_SECONDS)
          .exceptionally(failure -> Plan.getDefaultInstance())
          .join();
      progress.advance();
    }
  }

  private Function<Update, CompletableFuture<Plan>> session(Session.Builder options) {
    try {
      Session session = openPatiently(options);
      sessions.add(session);
      return session::replanAsync;
    } catch (StatusRuntimeException e) {
      if (sessions.isEmpty()) {
        throw e;
      }
      return update -> CompletableFuture.failedFuture(e);
    }
  }

  private Session openPatiently(Session.Builder options) {
    try {
      return options.open();
    } catch (StatusRuntimeException e) {
      if (waited || e.getStatus().getCode() != Status.Code.RESOURCE_EXHAUSTED) {
        throw e;
      }
      waited = true;
      LockSupport.parkNanos(SETTLING_NANOS);
      return options.open();
    }
  }

  /** Fails every update that still has no answer. */
  @Override
  public void close() {
    sessions.forEach(Session::close);
    clients.forEach(ParleyClient::close);
  }
}

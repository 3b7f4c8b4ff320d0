package dev.parley.server.internal.session;

import dev.parley.server.internal.wire.PlanSelection;
import dev.parley.server.internal.wire.UpdateDecoder;
import dev.parley.server.internal.wire.ValidUpdate;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.Open;
import dev.parley.v1.Opened;
import dev.parley.v1.Rejected;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The receiving side of a session, which outlives its streams: it accepts or rejects each update at
 * once. Thread-safe. This object's lock is taken before its worker's, and never by a solver thread.
 */
public final class ReplanSession {
  private static final int REJECTIONS_KEPT = 128;
  private static final double LONGEST_BUDGET_SECONDS = 3600;

  final String identity;
  final Worker worker;

  private final SharedResources resources;
  private final String token;
  private final UpdateDecoder decoder;
  private final Deque<Rejected> rejections = new ArrayDeque<>();

  ReplanSession(
      SharedResources resources,
      String identity,
      String token,
      ReservedGame game,
      @Nullable Guess guess) {
    this.resources = resources;
    this.identity = identity;
    this.token = token;
    decoder = new UpdateDecoder(game.game());
    worker = new Worker(resources.scheduler(), new Replanner(game, guess), resources.metrics());
  }

  /** Makes this the session's stream. Returns false if the session is over. */
  synchronized boolean attach(SessionStream link, Open open, boolean resumed) {
    PlanSelection.require(open, decoder.game());
    Opened.Builder opened =
        Opened.newBuilder()
            .setResumeToken(token)
            .setResumed(resumed)
            .addAllRejected(rejections)
            .setDefaultBudgetSeconds(resources.defaultBudgetSeconds());
    decoder.lastSequence().ifPresent(opened::setLastSequence);
    return worker.attach(link, PlanSelection.of(open.getPlanFilter()), opened.build());
  }

  /**
   * Returns false if it was rejected.
   *
   * @param arrival by {@link System#nanoTime}
   */
  public synchronized boolean update(SessionStream link, Update update, long arrival) {
    if (!worker.isAttached(link)) {
      return false;
    }
    try {
      ValidUpdate valid = decoder.decode(update);
      Game edited = valid.edited();
      ReservedGame admitted = edited == null ? null : admit(edited);
      decoder.accept(valid);
      double budget =
          valid.budgetSeconds() > 0 ? valid.budgetSeconds() : resources.defaultBudgetSeconds();
      worker.add(
          link, valid, admitted, arrival, (long) (1e9 * Math.min(budget, LONGEST_BUDGET_SECONDS)));
      return true;
    } catch (InvalidInputException e) {
      reject(
          link,
          Rejected.newBuilder()
              .setSequence(update.getSequence())
              .setField(e.field())
              .setMessage(e.problem())
              .build());
      return false;
    }
  }

  private ReservedGame admit(Game edited) {
    try {
      return resources.memory().admit(edited);
    } catch (StatusRuntimeException e) {
      throw new InvalidInputException("edit", String.valueOf(e.getStatus().getDescription()));
    }
  }

  private void reject(SessionStream link, Rejected reason) {
    if (rejections.size() == REJECTIONS_KEPT) {
      rejections.removeFirst();
    }
    rejections.addLast(reason);
    resources.metrics().rejected();
    link.send(ReplanResponse.newBuilder().setRejected(reason).build());
  }

  /** The client has caught up with its reading. */
  public void onReady(SessionStream link) {
    worker.onReady(link);
  }

  /** Ends the stream once it has the answers that it is owed. */
  public void finish(SessionStream link, Status status) {
    worker.finish(link, status);
  }

  /** The stream is gone. */
  public void detach(SessionStream link) {
    worker.detach(link);
  }
}

package dev.parley.cli.internal.replay;

import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.client.UpdateRejectedException;
import dev.parley.v1.Open;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sends a script's updates one at a time, and compares each answer. */
public final class Replay implements Script.Cast, AutoCloseable {
  private static final double UNHURRIED_SECONDS = 3600;

  private final ParleyClient client;
  private final Comparison comparison;
  private final boolean keepBudgets;
  private @Nullable Session session;

  public Replay(ParleyClient client, Comparison comparison, boolean keepBudgets) {
    this.client = client;
    this.comparison = comparison;
    this.keepBudgets = keepBudgets;
  }

  @Override
  public void open(Open open) {
    close();
    Session.Builder options =
        client
            .session(open.getGame())
            .onlyPlayers(open.getPlanFilter().getPlayersList().toArray(String[]::new));
    if (open.getPlanFilter().getControlsOnly()) {
      options.controlsOnly();
    }
    session =
        (open.hasInitialGuess() ? options.initialGuess(open.getInitialGuess()) : options).open();
  }

  @Override
  public void update(Update update, @Nullable ReplanResponse recorded) {
    boolean asRecorded = keepBudgets || (recorded != null && recorded.hasRejected());
    ReplanResponse.Builder answer = ReplanResponse.newBuilder();
    try {
      answer.setPlan(
          Objects.requireNonNull(session)
              .replan(
                  asRecorded
                      ? update
                      : update.toBuilder().setBudgetSeconds(UNHURRIED_SECONDS).build()));
    } catch (UpdateRejectedException e) {
      answer.getRejectedBuilder().setField(e.field());
    }
    if (recorded != null) {
      comparison.add(update, recorded, answer.build());
    }
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}

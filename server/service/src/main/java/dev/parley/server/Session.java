package dev.parley.server;

import dev.parley.server.internal.wire.Measurement;
import dev.parley.server.internal.wire.PlanEncoder;
import dev.parley.server.internal.wire.UpdateDecoder;
import dev.parley.solver.Planner;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.v1.Opened;
import dev.parley.v1.Plan;
import dev.parley.v1.Rejected;
import dev.parley.v1.ReplanResponse;
import dev.parley.v1.Update;
import io.grpc.Status;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One game and its warm start. Every request gets one answer, in the order of the requests.
 *
 * <p>The stream's transport thread calls the package-private methods and owns the decoder. The
 * planner and the outlet belong to whichever solver thread has the mailbox's turn.
 */
final class Session {
  private sealed interface Work {}

  private record Prepare() implements Work {}

  private record Replan(Measurement measurement) implements Work {}

  private record Reject(Rejected reason) implements Work {}

  private record End(Status status) implements Work {}

  private final Game game;
  private final UpdateDecoder decoder;
  private final Mailbox<Work> mailbox;
  private final Outlet outlet;
  private @Nullable Planner planner;

  private Session(Game game, Executor solvers, Outlet outlet) {
    this.game = game;
    this.outlet = outlet;
    decoder = new UpdateDecoder(game);
    mailbox = new Mailbox<>(solvers, this::perform);
  }

  /** Answers {@code opened} once the solver's workspaces are allocated. */
  static Session open(Game game, Executor solvers, Outlet outlet) {
    Session session = new Session(game, solvers, outlet);
    session.mailbox.post(new Prepare());
    return session;
  }

  void update(Update update) {
    try {
      mailbox.post(new Replan(decoder.decode(update)));
    } catch (InvalidInputException e) {
      mailbox.post(
          new Reject(
              Rejected.newBuilder()
                  .setSequence(update.getSequence())
                  .setField(e.field())
                  .setMessage(e.problem())
                  .build()));
    }
  }

  /** Ends the stream after the answers that it is owed. */
  void end(Status status) {
    mailbox.post(new End(status));
  }

  /** Drops the work that nobody is left to hear of. */
  void abandon() {
    mailbox.close();
  }

  private void perform(Work work) {
    try {
      if (work instanceof Prepare) {
        planner();
        outlet.send(ReplanResponse.newBuilder().setOpened(Opened.getDefaultInstance()).build());
      } else if (work instanceof Replan replan) {
        outlet.send(ReplanResponse.newBuilder().setPlan(replan(replan.measurement())).build());
      } else if (work instanceof Reject reject) {
        outlet.send(ReplanResponse.newBuilder().setRejected(reject.reason()).build());
      } else if (work instanceof End end) {
        finish(end.status());
      }
    } catch (RuntimeException | Error e) {
      // Whatever went wrong, the client must not be left waiting.
      finish(Failures.statusOf(e));
    }
  }

  private Planner planner() {
    if (planner == null) {
      planner = new Planner(game);
    }
    return planner;
  }

  private Plan replan(Measurement measurement) {
    measurement.states().forEach(planner()::measure);
    return PlanEncoder.encode(planner().replan(measurement.time()))
        .setSequence(measurement.sequence())
        .setTime(measurement.time())
        .build();
  }

  private void finish(Status status) {
    mailbox.close();
    planner = null;
    outlet.end(status);
  }
}

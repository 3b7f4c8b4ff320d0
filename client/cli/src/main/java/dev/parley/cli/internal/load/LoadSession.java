package dev.parley.cli.internal.load;

import dev.parley.cli.internal.simulation.DivergedException;
import dev.parley.cli.internal.simulation.Noise;
import dev.parley.cli.internal.simulation.Simulator;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One session and its simulator, which follows the last plan received. It belongs to one pacer. */
final class LoadSession {
  /** A start is moved by so many seconds of the noise. */
  private static final double SCATTER_SECONDS = 0.5;

  private final int index;
  private final Load load;
  private final Simulator simulator;
  private final double horizon;
  private final Function<Update, CompletableFuture<Plan>> session;
  private volatile @Nullable Plan latest;

  // On the session's clock, which leaps past the horizon at each new start, so that its solve is
  // cold.
  private double leapt;
  private double began;
  private double time;

  private double restartAt;

  LoadSession(
      int index,
      Load load,
      Game game,
      SplittableRandom random,
      Function<Update, CompletableFuture<Plan>> session) {
    this.index = index;
    this.load = load;
    this.session = session;
    horizon = game.getSteps() * game.getDt();
    simulator = new Simulator(game, new Noise(game, 1, random.nextLong()));
    simulator.scatter(SCATTER_SECONDS);
    // The first episode is cut short, so that the fleet is spread over every stage of the game.
    restartAt = load.episode() * random.nextDouble();
  }

  /** The first, cold plan, which takes as long as it needs. */
  CompletableFuture<Plan> prepare(double budget) {
    return session
        .apply(Session.update(0, simulator.scene().statesById()).setBudgetSeconds(budget).build())
        .thenApply(plan -> latest = plan);
  }

  /**
   * Moves on to a tick, and sends its update.
   *
   * @param due by {@link System#nanoTime}
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The stats takes failures too.
  void send(long tick, long due, LoadStats stats) {
    moveTo(tick / load.rate());
    Update update =
        Session.update(time, simulator.scene().statesById())
            .setBudgetSeconds(load.budget())
            .build();
    long sent = System.nanoTime();
    stats.sent(due, sent);
    session
        .apply(update)
        .whenComplete(
            (plan, failure) -> {
              if (failure != null) {
                stats.failed(failure);
              } else if (plan.getTime() == update.getTime()) {
                latest = plan;
                stats.answered(index, due, sent, plan);
              } else {
                stats.superseded(due);
              }
            });
  }

  private void moveTo(double clock) {
    Plan plan = latest;
    try {
      if (clock >= restartAt) {
        restart(clock);
      } else if (plan != null && plan.getTime() >= began) {
        simulator.advance(plan, plan.getTime(), time, clock + leapt);
      }
    } catch (DivergedException e) {
      restart(clock);
    }
    time = clock + leapt;
  }

  private void restart(double clock) {
    simulator.scatter(SCATTER_SECONDS);
    leapt += 2 * horizon;
    began = clock + leapt;
    restartAt = clock + load.episode();
  }
}

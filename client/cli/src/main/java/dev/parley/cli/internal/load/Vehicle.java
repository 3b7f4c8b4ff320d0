package dev.parley.cli.internal.load;

import dev.parley.cli.internal.simulation.DivergedException;
import dev.parley.cli.internal.simulation.Plant;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Update;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One session and its plant, which follows the last plan received. It belongs to one pacer. */
final class Vehicle {
  /** A start is moved by so many seconds of the plant's noise. */
  private static final double SCATTER_SECONDS = 0.5;

  private final int index;
  private final Load load;
  private final Plant plant;
  private final double horizon;
  private final Function<Update, CompletableFuture<Plan>> session;
  private volatile @Nullable Plan latest;

  // On the session's clock, which leaps past the horizon at each new start, so that its solve is
  // cold.
  private double leapt;
  private double began;
  private double time;

  private double restartAt;

  Vehicle(
      int index,
      Load load,
      Game game,
      SplittableRandom random,
      Function<Update, CompletableFuture<Plan>> session) {
    this.index = index;
    this.load = load;
    this.session = session;
    horizon = game.getSteps() * game.getDt();
    plant = new Plant(game, new Simulation(load.seconds(), load.rate(), 1, random.nextLong()));
    plant.scatter(SCATTER_SECONDS);
    // The first episode is cut short, so that the fleet is spread over every stage of the game.
    restartAt = load.episode() * random.nextDouble();
  }

  /** The first, cold plan, which takes as long as it needs. */
  CompletableFuture<Plan> prepare(double budget) {
    return session
        .apply(Session.update(0, plant.states()).setBudgetSeconds(budget).build())
        .thenApply(plan -> latest = plan);
  }

  /**
   * Moves on to a tick, and sends its update.
   *
   * @param due by {@link System#nanoTime}
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The tally takes failures too.
  void send(long tick, long due, Tally tally) {
    moveTo(tick / load.rate());
    Update update = Session.update(time, plant.states()).setBudgetSeconds(load.budget()).build();
    long sent = System.nanoTime();
    tally.sent(due, sent);
    session
        .apply(update)
        .whenComplete(
            (plan, failure) -> {
              if (failure != null) {
                tally.failed(failure);
              } else if (plan.getTime() == update.getTime()) {
                latest = plan;
                tally.answered(index, due, sent, plan);
              } else {
                tally.superseded(due);
              }
            });
  }

  private void moveTo(double clock) {
    Plan plan = latest;
    try {
      if (clock >= restartAt) {
        restart(clock);
      } else if (plan != null && plan.getTime() >= began) {
        plant.follow(plan, plan.getTime(), time, clock + leapt, null);
      }
    } catch (DivergedException e) {
      restart(clock);
    }
    time = clock + leapt;
  }

  private void restart(double clock) {
    plant.scatter(SCATTER_SECONDS);
    leapt += 2 * horizon;
    began = clock + leapt;
    restartAt = clock + load.episode();
  }
}

package dev.parley.benchmarks;

import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStatus;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One closed loop at the {@link Crossing}, on a connection of its own. It never waits for a plan,
 * and notes whatever goes wrong. Thread-safe.
 */
final class ConvoyVehicle implements AutoCloseable {
  static final int PERIOD_MILLIS = 50;

  private static final long MOVES_PER_TICK =
      Math.round(PERIOD_MILLIS / 1e3 / NoisyCars.TICK_SECONDS);

  /** So long that a busy machine makes no plan late, and that only the proxy ends a silence. */
  private static final double BUDGET_SECONDS = 30;

  private final Game game = Crossing.favouring(Crossing.Priority.EAST_FIRST);
  private final ParleyClient client;
  private final Session session;
  private final NoisyCars trucks;
  private final Crossing.Priority order;
  private final Set<String> faults = new LinkedHashSet<>();

  private int ticks;
  private long plannedAt;
  private long answeredAskedAt = System.nanoTime();
  private long longestGap;

  /** Returns once it has a plan: in the guess's order, or with no guess in that of a cold start. */
  ConvoyVehicle(String address, int number, @Nullable Plan guess) {
    client = ParleyClient.connect(address);
    Session.Builder options = client.session(game).routingKey("vehicle-" + number);
    session = (guess == null ? options : options.initialGuess(guess)).open();
    trucks = new NoisyCars(game, number);
    order = guess == null ? Crossing.Priority.EAST_FIRST : Crossing.order(guess);
    judge(session.replan(measure()));
    plannedAt = System.nanoTime();
  }

  private dev.parley.v1.Update measure() {
    return Session.update(time(), trucks.byId()).setBudgetSeconds(BUDGET_SECONDS).build();
  }

  private double time() {
    return ticks * PERIOD_MILLIS / 1e3;
  }

  /** Drives for one period by the last plan, and asks for the next. */
  @SuppressWarnings("FutureReturnValueIgnored") // The action notes any failure.
  synchronized void tick() {
    for (int i = 0; i < trucks.ids.length; i++) {
      double[] control = session.controlAt(trucks.ids[i], time()).orElse(null);
      if (control == null) {
        faults.add("its last plan ran out");
        return;
      }
      for (int move = 0; move < MOVES_PER_TICK; move++) {
        trucks.move(i, control[0], control[1]);
      }
    }
    ticks++;
    long askedAt = System.nanoTime();
    session
        .replanAsync(measure())
        .whenComplete((plan, failure) -> answered(askedAt, plan, failure));
  }

  private synchronized void answered(long askedAt, Plan plan, @Nullable Throwable failure) {
    answeredAskedAt = askedAt;
    if (failure != null) {
      faults.add(failure.toString());
      return;
    }
    long now = System.nanoTime();
    longestGap = Math.max(longestGap, now - plannedAt);
    plannedAt = now;
    judge(plan);
    if (!plan.getStats().getWarmStarted()) {
      faults.add("a plan started cold");
    }
  }

  private void judge(Plan plan) {
    if (plan.getStatus() != SolveStatus.SOLVE_STATUS_CONVERGED) {
      faults.add("a plan was " + plan.getStatus());
    }
    if (Crossing.order(plan) != order) {
      faults.add("a plan was not " + order);
    }
  }

  /** Whether an update from after this {@link System#nanoTime} has its answer. */
  synchronized boolean answeredSince(long time) {
    return answeredAskedAt - time > 0;
  }

  /** The longest time between two plans since the last call. */
  synchronized double takeLongestGapMillis() {
    double millis = longestGap / 1e6;
    longestGap = 0;
    return millis;
  }

  synchronized Set<String> faults() {
    return Set.copyOf(faults);
  }

  /** The order that a server would choose now, had the session's plan been lost. */
  Crossing.Priority orderFromCold() {
    return Crossing.order(client.solve(presentGame()));
  }

  private synchronized Game presentGame() {
    Game.Builder present = game.toBuilder();
    for (int i = 0; i < trucks.ids.length; i++) {
      present
          .getPlayersBuilder(i)
          .clearState()
          .addAllState(Arrays.stream(trucks.states[i]).boxed().toList());
    }
    return present.build();
  }

  @Override
  public void close() {
    session.close();
    client.close();
  }
}

package dev.parley.benchmarks;

import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;

/** How well a session keeps its budget: alone, with jumps, and beside larger solves. */
public final class Deadlines {
  private static final int RUNS = 4;
  private static final int TICKS_BETWEEN_JUMPS = 50;

  private Deadlines() {}

  public static void main(String[] args) throws IOException {
    try (ParleyServer server =
            ParleyServer.builder().port(0).warmUp(Duration.ofSeconds(4)).start();
        ParleyClient client = ParleyClient.connect("127.0.0.1:" + server.port())) {
      Game merge = Examples.message("ramp-merge-mpc");
      Game crowd = Examples.message("swap-16");
      Tables.head("Budget of 1 ms", "Converged", "Late", "Answered in, p50", "p99");
      Tables.row("Just after the start", drive(client, merge, 1e-3, 0));
      Tables.row("Alone", drive(client, merge, 1e-3, 0));
      Tables.row("A car jumps by 3, twice a second", drive(client, merge, 1e-3, 3));
      Tables.row("Beside cold solves of `swap-16`", driveBeside(crowd, client, merge, 1e-3));
      Tables.row(
          "32 cars with 20 ms, beside `swap-16` in 1,000 steps",
          driveBeside(Scenes.finer(crowd, 25), client, Scenes.motorway(32), 20e-3));
    }
  }

  private static String driveBeside(Game large, ParleyClient client, Game game, double budget) {
    AtomicBoolean done = new AtomicBoolean();
    var solves =
        CompletableFuture.runAsync(
            () -> {
              while (!done.get()) {
                client.solve(large);
              }
            });
    try {
      drive(client, game, budget, 0); // The JVM compiles anew for the large game.
      return drive(client, game, budget, 0);
    } finally {
      done.set(true);
      solves.join();
    }
  }

  private static String drive(ParleyClient client, Game game, double budget, double jump) {
    Histogram micros = new Histogram(3);
    int converged = 0;
    int late = 0;
    for (int run = 0; run < RUNS; run++) {
      NoisyCars cars = new NoisyCars(game, run);
      try (Session session = client.open(game)) {
        cars.follow(session.replan(0, cars.byId()));
        for (int tick = 1; tick <= NoisyCars.TICKS; tick++) {
          LockSupport.parkNanos((long) (1e9 * NoisyCars.TICK_SECONDS));
          cars.states[0][0] += tick % TICKS_BETWEEN_JUMPS == 0 ? jump : 0;
          Plan plan =
              session.replan(
                  Session.update(tick * NoisyCars.TICK_SECONDS, cars.byId())
                      .setBudgetSeconds(budget)
                      .build());
          cars.follow(plan);
          double seconds = plan.getStats().getQueueSeconds() + plan.getStats().getSolveSeconds();
          micros.recordValue(Math.round(1e6 * seconds));
          late += seconds > budget ? 1 : 0;
          converged += plan.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED ? 1 : 0;
        }
      }
    }
    double percent = 100.0 / (double) micros.getTotalCount();
    return String.format(
        Locale.ROOT,
        "%.1f%% | %.1f%% | %d µs | %d µs",
        converged * percent,
        late * percent,
        micros.getValueAtPercentile(50),
        micros.getValueAtPercentile(99));
  }
}

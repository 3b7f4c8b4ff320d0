package dev.parley.benchmarks;

import static dev.parley.benchmarks.Samples.show;
import static dev.parley.benchmarks.Samples.times;
import static java.util.stream.Collectors.joining;

import dev.parley.server.internal.wire.GameDecoder;
import dev.parley.solver.Planner;
import dev.parley.v1.Game;
import dev.parley.v1.SolveStats;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints the tables of the performance page: those of the sections that are named, or all. */
public final class Tables {
  private static final Game MPC = Examples.message("ramp-merge-mpc");
  private static final List<String> SECTIONS =
      List.of("peers", "trip", "scale", "memory", "traffic");

  private Tables() {}

  public static void main(String[] args) throws Exception {
    for (String name : args.length == 0 ? SECTIONS : List.of(args)) {
      switch (name) {
        case "peers" -> peers();
        case "trip" -> roundTrip();
        case "scale" -> scale();
        case "memory" -> memory();
        case "traffic" -> traffic();
        default -> throw new IllegalArgumentException("expected one of " + SECTIONS);
      }
    }
  }

  static void head(String... cells) {
    System.out.println();
    row((Object[]) cells);
    System.out.println("|---".repeat(cells.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(joining(" | ", "| ", " |")));
  }

  private static SolveTimer.SolveTimes cold(Game game, double seconds) {
    return SolveTimer.cold(GameDecoder.decode(game), seconds);
  }

  private static String mean(double steps) {
    return String.format(Locale.ROOT, "%.2f", steps);
  }

  private static void peers() throws IOException, InterruptedException {
    head("Game", "Parley", "Newton steps", "IPOPT", "Iterations", "Ratio");
    cold(MPC, 8);
    double logs = 0;
    for (String kind : List.of("ramp-merge-", "intersection-")) {
      for (int players = 2; players <= 4; players++) {
        SolveTimer.SolveTimes own = cold(Examples.message(kind + players), 6);
        SolveStats peer = Ipopt.solve("cold", kind + players).getStats();
        double ratio = peer.getSolveSeconds() / own.samples().median();
        logs += Math.log(ratio) / 6;
        row(
            "`" + kind + players + "`",
            show(own.samples().median()),
            (int) own.newtonSteps(),
            show(peer.getSolveSeconds()),
            peer.getNewtonSteps(),
            times(ratio));
      }
    }
    row("Geometric mean", "", "", "", "", times(Math.exp(logs)));
    SolveTimer.SolveTimes warm = SolveTimer.warm(MPC, 100);
    double peer = Ipopt.solve("warm", "ramp-merge-mpc").getStats().getSolveSeconds();
    row(
        "`ramp-merge-mpc`, warm",
        show(warm.samples().median()) + ", p99 " + show(warm.samples().p99()),
        mean(warm.newtonSteps()),
        show(peer),
        "",
        times(peer / warm.samples().median()));
  }

  private static void roundTrip() throws Exception {
    RoundTrip.Timings result = RoundTrip.measure(MPC);
    head("On loopback", "Median", "p99");
    row("Round trip to Parley", show(result.parley().median()), show(result.parley().p99()));
    row("Of which the solve", show(result.solve().median()), show(result.solve().p99()));
    row("Round trip to an echo", show(result.echo().median()), show(result.echo().p99()));
  }

  private static void scale() {
    Game merge = Examples.message("ramp-merge-3");
    head("A Newton step of `ramp-merge-3`", "Before", "After", "Ratio");
    compare("40 steps, then 400", merge, Scenes.finer(merge, 10));
    for (int pieces : new int[] {1, 33, 3333}) {
      Game before = Scenes.detailed(merge, pieces);
      Game after = Scenes.detailed(merge, pieces == 1 ? 16 : 10 * pieces);
      compare(points(before) + " boundary points, then " + points(after), before, after);
    }
    head("From cold", "Time", "Newton steps");
    for (String name :
        List.of("ramp-merge-3", "ramp-merge-expressions", "swap-16", "gap-quadrotor-4")) {
      SolveTimer.SolveTimes timed = cold(Examples.message(name), 16);
      row("`" + name + "`", show(timed.samples().median()), (int) timed.newtonSteps());
    }
  }

  private static int points(Game game) {
    return game.getBoundariesList().stream().mapToInt(edge -> edge.getPointsCount()).sum();
  }

  private static void compare(String title, Game before, Game after) {
    double second = cold(after, 4).perStep();
    double first = cold(before, 4).perStep();
    row(title, show(first), show(second), times(second / first));
  }

  private static void memory() {
    int sessions = 500;
    MemoryMXBean heap = ManagementFactory.getMemoryMXBean();
    new Planner(GameDecoder.decode(MPC)).solve();
    heap.gc();
    long before = heap.getHeapMemoryUsage().getUsed();
    List<Planner> planners =
        Stream.generate(() -> new Planner(GameDecoder.decode(MPC))).limit(sessions).toList();
    planners.forEach(planner -> List.of(0.0, 0.01).forEach(planner::replan));
    heap.gc();
    head("Memory", "Held");
    row(
        "A planner for `ramp-merge-mpc`, with its game",
        (heap.getHeapMemoryUsage().getUsed() - before) / 1000 / planners.size() + " kB");
  }

  private static void traffic() {
    head("Cars on a motorway, warm", "Median", "p99", "Newton steps");
    for (int cars : new int[] {32, 64}) {
      SolveTimer.SolveTimes timed = SolveTimer.warm(Scenes.motorway(cars), 2);
      row(
          cars,
          show(timed.samples().median()),
          show(timed.samples().p99()),
          mean(timed.newtonSteps()));
    }
  }
}

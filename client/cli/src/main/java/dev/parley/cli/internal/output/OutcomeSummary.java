package dev.parley.cli.internal.output;

import dev.parley.cli.internal.simulation.Approach;
import dev.parley.cli.internal.simulation.Contacts;
import dev.parley.cli.internal.simulation.Judge;
import dev.parley.cli.internal.simulation.Latencies;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.SolveStatus;
import java.io.PrintWriter;
import java.util.Map;
import java.util.function.BiConsumer;

/** A simulation in a few lines. */
public final class OutcomeSummary {
  private OutcomeSummary() {}

  public static void print(
      PrintWriter out, String title, Game game, Simulation simulation, Outcome outcome) {
    out.printf("%s: %s%n%n", Text.printable(title), setting(game, simulation));
    printStates(out, game, outcome.finalStates());
    out.println();
    facts(outcome, printer(out));
  }

  /** Prints findings, each with its label. */
  public static BiConsumer<String, String> printer(PrintWriter out) {
    return (label, text) -> out.printf("  %-18s %s%n", label, Text.printable(text));
  }

  public static String setting(Game game, Simulation simulation) {
    return "%s, %s s at %s Hz, noise %s, seed %s"
        .formatted(
            Text.count(game.getPlayersCount(), "player"),
            Text.significant(simulation.seconds(), 6),
            Text.significant(simulation.rate(), 6),
            Text.significant(simulation.noise(), 6),
            simulation.seed());
  }

  /** Each finding, with a label. One with an empty label goes on from the one before. */
  public static void facts(Outcome outcome, BiConsumer<String, String> line) {
    safety(line, outcome.judge());
    replans(outcome.stats(), line);
  }

  static void replans(ReplanStats stats, BiConsumer<String, String> line) {
    line.accept("Converged", convergence(stats));
    line.accept("Newton steps", newtonSteps(stats));
    line.accept("Round trip", percentiles(stats.roundTrip()));
    line.accept("Solve", percentiles(stats.solve()));
  }

  private static void printStates(PrintWriter out, Game game, Map<String, double[]> states) {
    StateColumns columns = new StateColumns(game);
    Table table = new Table(columns.headings());
    int player = 0;
    for (Map.Entry<String, double[]> state : states.entrySet()) {
      table.add(columns.cells(player++, state.getKey(), state.getValue()));
    }
    table.print(out);
  }

  private static void safety(BiConsumer<String, String> line, Judge judge) {
    closest(line, "Closest approach", judge.players());
    closest(line, "Nearest road edge", judge.road());
    closest(line, "Nearest obstacle", judge.obstacles());
    line.accept(
        "Incidents",
        Text.count(judge.collisions(), "collision")
            + ", "
            + Text.count(judge.road().episodes(), "off-road episode"));
  }

  private static void closest(BiConsumer<String, String> line, String label, Contacts contacts) {
    if (contacts.closest().isEmpty()) {
      return;
    }
    Approach closest = contacts.closest().get();
    String where =
        "%s between %s and %s at %s s"
            .formatted(
                Text.significant(closest.distance(), 4),
                closest.player(),
                closest.other(),
                Text.significant(closest.time(), 3));
    if (closest.overlap() == 0) {
      line.accept(label, where + ", clear by " + Text.significant(closest.clearance(), 2));
      return;
    }
    double slack = contacts.slack(closest);
    line.accept(label, where);
    line.accept(
        "",
        "overlap %s (contact begins at %s), %s the slack of %s"
            .formatted(
                Text.significant(closest.overlap(), 2),
                Text.significant(closest.required(), 4),
                closest.overlap() > slack ? "beyond" : "within",
                Text.significant(slack, 2)));
  }

  private static String convergence(ReplanStats stats) {
    StringBuilder text =
        new StringBuilder(stats.converged() + " of " + Text.count(stats.replans(), "replan"));
    stats
        .statuses()
        .forEach(
            (status, count) -> {
              if (status != SolveStatus.SOLVE_STATUS_CONVERGED) {
                text.append("; ").append(count).append(' ').append(PlanSummary.describe(status));
              }
            });
    return text.toString();
  }

  private static String newtonSteps(ReplanStats stats) {
    String text = stats.firstNewtonSteps() + " from cold";
    if (stats.warmReplans() > 0) {
      text +=
          "; warm mean %s, max %s"
              .formatted(
                  Text.significant(stats.warmMeanNewtonSteps(), 3), stats.warmMaxNewtonSteps());
    }
    long restarts = stats.replans() - stats.warmReplans() - 1;
    return restarts > 0
        ? "%s; %s, for a mean of %s over all"
            .formatted(
                text,
                Text.count(restarts, "more cold start"),
                Text.significant(stats.meanNewtonSteps(), 3))
        : text;
  }

  private static String percentiles(Latencies latencies) {
    return "p50 %s, p90 %s, p99 %s, max %s"
        .formatted(
            Text.duration(latencies.secondsAt(50)),
            Text.duration(latencies.secondsAt(90)),
            Text.duration(latencies.secondsAt(99)),
            Text.duration(latencies.secondsAt(100)));
  }
}

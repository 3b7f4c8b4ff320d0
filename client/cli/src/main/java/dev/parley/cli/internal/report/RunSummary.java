package dev.parley.cli.internal.report;

import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.ScenarioSetup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.timing.Latencies;
import dev.parley.v1.Game;
import dev.parley.v1.SolveStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;

/** A simulation in a few lines. */
public final class RunSummary {
  private RunSummary() {}

  public static String setting(Game game, Simulation simulation) {
    return "%s, %s s at %s"
        .formatted(
            Text.count(game.getPlayersCount(), "player"),
            Text.significant(simulation.seconds(), 6),
            options(simulation));
  }

  public static String setting(ScenarioSetup setup, Simulation simulation) {
    return "planning problem %s, %s, %s traffic, %s"
        .formatted(
            setup.problem.id(),
            Text.count(setup.obstacles.size(), "obstacle"),
            setup.traffic.name().toLowerCase(Locale.ROOT),
            options(simulation));
  }

  private static String options(Simulation simulation) {
    return "%s Hz, noise %s, seed %s"
        .formatted(
            Text.significant(simulation.rate(), 6),
            Text.significant(simulation.noise(), 6),
            simulation.seed());
  }

  public static Table finalStates(Game game, Outcome outcome) {
    StateColumns columns = new StateColumns(game);
    Table table = new Table(columns.headings());
    int player = 0;
    for (Map.Entry<String, double[]> state : outcome.finalStates().entrySet()) {
      table.add(columns.cells(player++, state.getKey(), state.getValue()));
    }
    return table;
  }

  public static List<Fact> facts(Outcome outcome) {
    ReplanStats stats = outcome.stats();
    List<Fact> facts = new ArrayList<>(outcome.verdict().summary());
    facts.add(new Fact("Converged", convergence(stats)));
    if (stats.escapes() > 0) {
      String escapes = "binding in %s, and not feasible in %s";
      facts.add(
          new Fact(
              "Escape",
              escapes.formatted(
                  Text.count(stats.bindingEscapes(), "replan"), stats.infeasibleEscapes())));
    }
    facts.add(new Fact("Newton steps", newtonSteps(stats)));
    facts.add(new Fact("Round trip", percentiles(stats.roundTrip())));
    facts.add(new Fact("Solve", percentiles(stats.solve())));
    return facts;
  }

  /** {@code drivers} are by the ids of the strangers. */
  public static Fact drivers(Map<String, String> drivers) {
    StringJoiner text = new StringJoiner(", ");
    drivers.forEach((id, driver) -> text.add(id + " " + driver));
    return new Fact("Drivers", text.toString());
  }

  private static String convergence(ReplanStats stats) {
    StringJoiner text = new StringJoiner("; ");
    text.add(stats.converged() + " of " + Text.count(stats.replans(), "replan"));
    stats.statuses().entrySet().stream()
        .filter(count -> count.getKey() != SolveStatus.SOLVE_STATUS_CONVERGED)
        .forEach(count -> text.add(count.getValue() + " " + PlanSummary.describe(count.getKey())));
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
    String overall =
        ", for a mean of " + Text.significant(stats.meanNewtonSteps(), 3) + " over all";
    return restarts > 0 ? text + "; " + Text.count(restarts, "more cold start") + overall : text;
  }

  private static String percentiles(Latencies latencies) {
    DoubleFunction<String> at = percentile -> Text.duration(latencies.secondsAt(percentile));
    return "p50 %s, p90 %s, p99 %s, max %s"
        .formatted(at.apply(50), at.apply(90), at.apply(99), at.apply(100));
  }
}

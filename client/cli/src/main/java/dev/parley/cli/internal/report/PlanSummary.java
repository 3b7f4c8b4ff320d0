package dev.parley.cli.internal.report;

import static java.util.stream.Collectors.joining;

import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.ActiveConstraint;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import dev.parley.v1.Violation;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A plan in a few lines. */
public final class PlanSummary {
  private PlanSummary() {}

  /** {@code solves} is the number of solves that this plan is the median of. */
  public static void print(PrintWriter out, String title, Game game, Plan plan, int solves) {
    SolveStats stats = plan.getStats();
    out.printf(
        "%s: %s in %s%n",
        Text.printable(title), describe(plan.getStatus()), solveTime(stats, solves));
    out.printf(
        "  %s (%s), %s, max violation %s, residual %s%n%n",
        Text.count(stats.getNewtonSteps(), "Newton step"),
        stats.getNewtonStep().name().replace("NEWTON_STEP_", "").toLowerCase(Locale.ROOT),
        Text.count(stats.getOuterIterations(), "outer iteration"),
        Text.significant(stats.getMaxViolation(), 2),
        Text.significant(stats.getResidual(), 2));

    StateColumns columns = new StateColumns(game);
    Table table = new Table(append(columns.headings(), "cost", "first control"));
    for (int i = 0; i < plan.getPlayersCount(); i++) {
      PlayerPlan player = plan.getPlayers(i);
      double[] last =
          player.getStatesList().stream()
              .skip((long) player.getStatesCount() - game.getPlayers(i).getStateCount())
              .mapToDouble(x -> x)
              .toArray();
      table.add(
          append(
              columns.cells(i, player.getId(), last),
              Text.significant(player.getCost(), 4),
              player.getControlList().stream()
                  .map(u -> "%6s".formatted(Text.fixed(u)))
                  .collect(joining(" "))));
    }
    table.print(out);
    StrangerSummary.print(out, plan);
    if (plan.getViolationsCount() + plan.getActiveConstraintsCount() > 0) {
      out.println();
    }
    for (Violation one : plan.getViolationsList()) {
      out.printf(
          "  Violated: %s, by %s at step %s%n",
          constraint(one.getConstraint(), one.getName(), one.getPlayersList()),
          Text.significant(one.getAmount(), 3),
          one.getStep());
    }
    for (ActiveConstraint one : plan.getActiveConstraintsList()) {
      out.printf(
          "  Active: %s, at %s from %s, multiplier up to %s%n",
          constraint(one.getConstraint(), one.getName(), one.getPlayersList()),
          Text.count(one.getStepsCount(), "step"),
          one.getSteps(0),
          Text.significant(
              one.getMultipliersList().stream().mapToDouble(Math::abs).max().orElse(0), 3));
    }
  }

  /** The figures of the first two lines. */
  public static List<Fact> facts(Game game, Plan plan, int solves) {
    SolveStats stats = plan.getStats();
    String steps = Text.count(game.getSteps(), "step") + " of " + Text.seconds(game.getDt());
    String iterations = Text.count(stats.getOuterIterations(), "outer iteration");
    String residual = ", with a residual of " + Text.significant(stats.getResidual(), 2);
    return List.of(
        new Fact("Game", Text.count(game.getPlayersCount(), "player") + ", " + steps),
        new Fact("Solve", solveTime(stats, solves)),
        new Fact("Newton steps", stats.getNewtonSteps() + ", in " + iterations),
        new Fact("Max violation", Text.significant(stats.getMaxViolation(), 2) + residual));
  }

  private static String solveTime(SolveStats stats, int solves) {
    return Text.duration(stats.getSolveSeconds())
        + (solves > 1 ? " (median of " + solves + ")" : "");
  }

  private static String constraint(String path, String name, List<String> players) {
    return Text.printable((name.isEmpty() ? path : name) + " (" + String.join(", ", players) + ")");
  }

  public static String describe(SolveStatus status) {
    return switch (status) {
      case SOLVE_STATUS_CONVERGED -> "converged";
      case SOLVE_STATUS_RELAXED -> "relaxed its constraints";
      case SOLVE_STATUS_TIME_LIMIT -> "reached the time limit";
      case SOLVE_STATUS_ITERATION_LIMIT -> "reached the iteration limit";
      case SOLVE_STATUS_NUMERICAL_FAILURE -> "failed numerically";
      case SOLVE_STATUS_UNSPECIFIED, UNRECOGNIZED -> "ended with an unknown status";
    };
  }

  private static List<String> append(List<String> row, String... more) {
    List<String> longer = new ArrayList<>(row);
    longer.addAll(List.of(more));
    return longer;
  }
}

package dev.parley.cli.internal.output;

import static java.util.stream.Collectors.joining;

import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A plan in a few lines. */
public final class PlanSummary {
  private PlanSummary() {}

  /** {@code solves} is the number of solves that this plan is the median of. */
  public static void print(PrintWriter out, String title, Game game, Plan plan, int solves) {
    SolveStats stats = plan.getStats();
    out.printf(
        "%s: %s in %s%s%n",
        Text.printable(title),
        describe(plan.getStatus()),
        Text.duration(stats.getSolveSeconds()),
        solves > 1 ? " (median of " + solves + ")" : "");
    out.printf(
        "  %s, %s, max violation %s, residual %s%n%n",
        Text.count(stats.getNewtonSteps(), "Newton step"),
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

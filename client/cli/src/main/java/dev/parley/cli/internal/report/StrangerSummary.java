package dev.parley.cli.internal.report;

import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Belief;
import dev.parley.v1.Escape;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A plan's beliefs, branches and escape in a few lines. */
final class StrangerSummary {
  private StrangerSummary() {}

  /** Prints nothing for a plan without strangers. */
  static void print(PrintWriter out, Plan plan) {
    if (!plan.hasEscape()) {
      return;
    }
    Table table = new Table(List.of("stranger", "role", "wanted speed", "courtesy", "intents"));
    for (PlayerPlan player : plan.getPlayersList()) {
      if (player.hasBelief()) {
        Belief belief = player.getBelief();
        table.add(
            List.of(
                player.getId(),
                belief.getRole().name().replace("STRANGER_ROLE_", "").toLowerCase(Locale.ROOT),
                estimate(belief.getSpeed(), belief.getSpeedDeviation()),
                estimate(belief.getCourtesy(), belief.getCourtesyDeviation()),
                intents(belief)));
      }
    }
    out.println();
    table.print(out);
    out.printf("%n  Escape: %s%n", Text.printable(escape(plan.getEscape())));
    if (plan.getBranchesCount() > 0) {
      out.printf(
          "  Branches: %s, with %s in common%n",
          plan.getBranchesCount(), Text.count(plan.getBranches(0).getCommonSteps(), "step"));
    }
  }

  private static String estimate(double mean, double deviation) {
    return Text.significant(mean, 3) + " ± " + Text.significant(deviation, 2);
  }

  private static String intents(Belief belief) {
    return belief.getIntentsList().stream()
        .map(one -> one.getName() + " " + Math.round(100 * one.getProbability()) + "%")
        .collect(Collectors.joining(", "));
  }

  private static String escape(Escape escape) {
    String against =
        escape.getAgainstCount() == 0
            ? ""
            : ", against " + String.join(", ", escape.getAgainstList());
    return (escape.getFeasible() ? "feasible" : "not feasible")
        + (escape.getBinding() ? ", and binding" : "")
        + against;
  }
}

package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What some solves cost, and how they ended. */
final class Solves {
  private final List<SolveStats> all = new ArrayList<>();
  private int converged;

  void add(Plan plan) {
    all.add(plan.getStats());
    converged += plan.getStatus() == SolveStatus.SOLVE_STATUS_CONVERGED ? 1 : 0;
  }

  int converged() {
    return converged;
  }

  boolean allConverged() {
    return converged == all.size();
  }

  boolean mostlyConverged() {
    return 2 * converged > all.size();
  }

  String convergence() {
    return Text.percent((double) converged / all.size());
  }

  double[] values(ToDoubleFunction<SolveStats> figure) {
    return all.stream().mapToDouble(figure).toArray();
  }

  double mean(ToDoubleFunction<SolveStats> figure) {
    return all.stream().mapToDouble(figure).average().orElse(Double.NaN);
  }

  double median(ToDoubleFunction<SolveStats> figure) {
    return all.stream()
        .mapToDouble(figure)
        .sorted()
        .skip(all.size() / 2)
        .findFirst()
        .orElse(Double.NaN);
  }

  double medianSeconds() {
    return median(SolveStats::getSolveSeconds);
  }

  double meanSteps() {
    return mean(SolveStats::getNewtonSteps);
  }

  Map<String, Object> json() {
    return Sheet.object(
        "solves",
        all.size(),
        "converged",
        converged,
        "mean_newton_steps",
        meanSteps(),
        "median_newton_steps",
        median(SolveStats::getNewtonSteps),
        "mean_solve_seconds",
        mean(SolveStats::getSolveSeconds),
        "median_solve_seconds",
        medianSeconds(),
        "max_violation",
        Arrays.stream(values(SolveStats::getMaxViolation)).max().orElse(0));
  }

  static String times(double ratio) {
    return Text.significant(ratio, 2) + "×";
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}

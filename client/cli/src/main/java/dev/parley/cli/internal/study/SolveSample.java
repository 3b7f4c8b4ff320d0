package dev.parley.cli.internal.study;

import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What some solves cost, and how they ended. */
final class SolveSample {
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
    return Arrays.stream(values(figure)).sorted().toArray()[all.size() / 2];
  }

  double medianSeconds() {
    return median(SolveStats::getSolveSeconds);
  }

  double meanSteps() {
    return mean(SolveStats::getNewtonSteps);
  }

  String meanStepsText() {
    return Text.significant(meanSteps(), 3);
  }

  String medianStepsText() {
    return Text.significant(median(SolveStats::getNewtonSteps), 4);
  }

  JsonObject json() {
    return new JsonObject()
        .put("solves", all.size())
        .put("converged", converged)
        .put("mean_newton_steps", meanSteps())
        .put("median_newton_steps", median(SolveStats::getNewtonSteps))
        .put("mean_solve_seconds", mean(SolveStats::getSolveSeconds))
        .put("median_solve_seconds", medianSeconds())
        .put("max_violation", Arrays.stream(values(SolveStats::getMaxViolation)).max().orElse(0));
  }

  static String times(double ratio) {
    return Text.significant(ratio, 2) + "×";
  }

  static double geometricMean(List<Double> ratios) {
    return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}

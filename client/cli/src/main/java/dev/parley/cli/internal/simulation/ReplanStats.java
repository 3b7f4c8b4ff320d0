package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.timing.Latencies;
import dev.parley.v1.Plan;
import dev.parley.v1.SolveStatus;
import java.util.Collections;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** How the plans of one stream ended, and what they cost. */
public final class ReplanStats {
  private final Map<SolveStatus, Integer> statuses = new EnumMap<>(SolveStatus.class);
  private final IntSummaryStatistics steps = new IntSummaryStatistics();
  private final IntSummaryStatistics warmSteps = new IntSummaryStatistics();
  private final Latencies roundTrip = new Latencies();
  private final Latencies solve = new Latencies();
  private final Histogram stepCounts = new Histogram(3);
  private int firstNewtonSteps;
  private long escapes;
  private long bindingEscapes;
  private long infeasibleEscapes;

  public void record(Plan plan, double roundTripSeconds) {
    int newtonSteps = plan.getStats().getNewtonSteps();
    if (replans() == 0) {
      firstNewtonSteps = newtonSteps;
    }
    if (plan.getStats().getWarmStarted()) {
      warmSteps.accept(newtonSteps);
    }
    steps.accept(newtonSteps);
    statuses.merge(plan.getStatus(), 1, Integer::sum);
    roundTrip.record(roundTripSeconds);
    solve.record(plan.getStats().getSolveSeconds());
    stepCounts.recordValue(Math.max(0, newtonSteps));
    if (plan.hasEscape()) {
      escapes++;
      bindingEscapes += plan.getEscape().getBinding() ? 1 : 0;
      infeasibleEscapes += plan.getEscape().getFeasible() ? 0 : 1;
    }
  }

  /** Counts another stream's plans too, as if they had come after these. */
  public void add(ReplanStats more) {
    if (replans() == 0) {
      firstNewtonSteps = more.firstNewtonSteps;
    }
    more.statuses.forEach((status, count) -> statuses.merge(status, count, Integer::sum));
    steps.combine(more.steps);
    warmSteps.combine(more.warmSteps);
    roundTrip.add(more.roundTrip);
    solve.add(more.solve);
    stepCounts.add(more.stepCounts);
    escapes += more.escapes;
    bindingEscapes += more.bindingEscapes;
    infeasibleEscapes += more.infeasibleEscapes;
  }

  /** The plans that had an escape: all of them among strangers, and otherwise none. */
  public long escapes() {
    return escapes;
  }

  public long bindingEscapes() {
    return bindingEscapes;
  }

  public long infeasibleEscapes() {
    return infeasibleEscapes;
  }

  public long newtonStepsAt(double percentile) {
    return stepCounts.getValueAtPercentile(percentile);
  }

  public long replans() {
    return steps.getCount();
  }

  public long converged() {
    return statuses.getOrDefault(SolveStatus.SOLVE_STATUS_CONVERGED, 0);
  }

  /** The number of plans with each status that occurred. */
  public Map<SolveStatus, Integer> statuses() {
    return Collections.unmodifiableMap(statuses);
  }

  public int firstNewtonSteps() {
    return firstNewtonSteps;
  }

  /** Over all plans, the cold ones too. */
  public double meanNewtonSteps() {
    return steps.getAverage();
  }

  public long warmReplans() {
    return warmSteps.getCount();
  }

  public double warmMeanNewtonSteps() {
    return warmSteps.getAverage();
  }

  public int warmMaxNewtonSteps() {
    return Math.max(0, warmSteps.getMax());
  }

  public Latencies roundTrip() {
    return roundTrip;
  }

  public Latencies solve() {
    return solve;
  }
}

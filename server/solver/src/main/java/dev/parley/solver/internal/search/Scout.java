package dev.parley.solver.internal.search;

import dev.parley.solver.game.Method;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.coldstart.ColdStart;
import dev.parley.solver.internal.fallback.Incumbent;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a much better equilibrium than the one in which a session has stalled, while the
 * incumbent keeps that one. It gives a start, which the search then follows for a few steps.
 */
final class Scout {
  static final int MOST_STEPS = 30;

  /** The share of the costs that a change must save, which also keeps it from changing back. */
  private static final double MUCH_BETTER = 0.1;

  final StallWatch watch;
  private final Variables variables;
  private final ColdStart coldStart;
  private final Incumbent incumbent;
  private final boolean wanted;
  private double bar;
  private int outings;
  private boolean out;

  Scout(
      Variables variables,
      Tolerances tolerances,
      ColdStart coldStart,
      Incumbent incumbent,
      SolverSettings settings) {
    // One who follows the others keeps to the equilibrium that they are in.
    wanted = settings.method() == Method.ALGAMES && !settings.followOthers();
    this.variables = variables;
    this.coldStart = coldStart;
    this.incumbent = incumbent;
    watch = new StallWatch(variables, tolerances);
  }

  /** Is asked at each equilibrium. */
  boolean isDue() {
    return wanted && watch.isStalled();
  }

  boolean isOut() {
    return out;
  }

  /** Sets out from an equilibrium. Returns as {@link ColdStart#begin} does. */
  @Nullable View setOut() {
    incumbent.clear();
    incumbent.offer(Termination.EQUILIBRIUM, true);
    bar = variables.point.totalCost() - MUCH_BETTER * variables.point.costSize();
    out = true;
    return coldStart.beginAlternative(outings++);
  }

  /** Keeps the point if it is a much better equilibrium, and else puts the old one back. */
  void comeBack(boolean atEquilibrium) {
    out = false;
    if (atEquilibrium && variables.point.totalCost() < bar) {
      watch.relieve();
    } else {
      incumbent.restore();
    }
  }
}

package dev.parley.solver.internal.algames;

import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.terms.FormulaTerm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * iLQGames, after Fridovich-Keil and others: solves the linear-quadratic feedback game about the
 * trajectory, and rolls its strategies out. Every player pays ½ ρ violation² for each constraint,
 * and ρ is fixed.
 */
final class IlqGames implements Iteration {

  /**
   * By default, ρ is this many times the level that squeezes an overlap of one size, held along the
   * whole horizon, to the tolerance.
   */
  private static final double STIFFNESS = 300;

  /** The share of the costs and penalties by which a step may raise their sum. */
  private static final double RISE = 0.03;

  /** How far a step may move a player, in multiples of its size. */
  private static final double REACH = 6;

  /** The factors on the step's length after it has turned back, and after it has not. */
  private static final double SHRINK = 0.5;

  private static final double GROW = 1.5;
  private static final int MAX_TRIALS = 12;

  private final Solution solution;
  private final Layout layout;
  private final Tolerances tolerances;
  private final BestResponse bestResponse;
  private final Effort effort;
  private final double penalty;

  /**
   * Gauss-Newton leaves out parts of those; of the built-in terms, only what would spoil a pivot.
   */
  private final boolean hasFormulaCosts;

  /** How the last step changed each variable. */
  private final double[] lastChange;

  private double alpha;
  private double curvature;
  private boolean prepared;

  IlqGames(Solution solution, Tolerances tolerances, SolverSettings settings, Effort effort) {
    this.solution = solution;
    this.tolerances = tolerances;
    this.effort = effort;
    bestResponse = new BestResponse(solution, tolerances);
    layout = solution.layout;
    penalty = settings.penalty();
    hasFormulaCosts =
        Arrays.stream(solution.problem.terms)
            .anyMatch(term -> term instanceof FormulaTerm && !term.isConstraint());
    lastChange = new double[layout.size()];
    solution.riccati.useFeedback();
  }

  @Override
  public void begin() {
    alpha = 1;
    curvature = hasFormulaCosts ? 1 : 0;
    prepared = false;
    Arrays.fill(lastChange, 0);
    effort.outerIterations++;
  }

  @Override
  public void moved(double steps) {
    prepared = false;
  }

  @Override
  public @Nullable Ending step() {
    if (!prepared) {
      prepared = true;
      fixPenalties();
      solution.rollOut();
    }
    if (!solution.point.isFinite() || !solveLinearQuadratic()) {
      return Ending.BREAKDOWN;
    }
    Iterate point = solution.point;
    point.residual = solution.riccati.imbalance();
    point.decrement = solution.riccati.expectedGain();

    if (tolerances.stationary()) {
      if (hasFormulaCosts && !hasExactStrategies() && bestResponse.leaveSaddle()) {
        return null;
      }
      return tolerances.feasible()
          ? Ending.EQUILIBRIUM
          : point.overlap > Starts.TANGLED ? Ending.OUT_OF_STEPS : Ending.UNMET;
    }
    return advance() ? null : Ending.BREAKDOWN;
  }

  /** Gauss-Newton has strategies even at the top of a cost, where the exact game has none. */
  private boolean hasExactStrategies() {
    solution.riccati.configureStep(1, 0, false);
    return solution.riccati.solve(solution.point, solution.multipliers, null, solution.policy, 0);
  }

  private void fixPenalties() {
    Multipliers multipliers = solution.multipliers;
    if (penalty > 0) {
      Arrays.fill(multipliers.unitPenalty, 1);
    }
    multipliers.reset(
        penalty > 0 ? penalty : STIFFNESS * tolerances.largestSize() / tolerances.violation);
  }

  private boolean solveLinearQuadratic() {
    solution.policy.regroup(solution.problem, solution.point);
    for (double damping = 0; !Caution.hopeless(damping); ) {
      solution.riccati.configureStep(curvature, damping, false);
      if (solution.riccati.solve(solution.point, solution.multipliers, null, solution.policy, 0)) {
        return true;
      }
      damping = curvature > 0 ? 0 : Caution.moreDamping(damping);
      curvature = 0;
    }
    return false;
  }

  /**
   * A feedback equilibrium minimises nothing, so the step is only kept from going far uphill, or
   * back and forth.
   */
  private boolean advance() {
    Iterate point = solution.point;
    double ceiling =
        point.potential + RISE * (point.costSize() + Math.abs(point.potential - point.totalCost()));
    double step = alpha;
    for (int trials = 0; trials < MAX_TRIALS; trials++, step /= 2) {
      solution.policy.rollOut(point, step, solution.trial);
      if (!isWithinReach()) {
        continue;
      }
      solution.problem.evaluate(solution.trial, solution.multipliers);
      if (solution.trial.potential <= ceiling) {
        alpha = turnsBack() ? SHRINK * alpha : Math.min(1, GROW * alpha);
        solution.trial.linearise();
        solution.swap();
        return true;
      }
    }
    return false;
  }

  private boolean isWithinReach() {
    for (Agent agent : layout.agents) {
      if (!(layout.furthestApart(agent, solution.trial.z, solution.point.z)
          <= REACH * tolerances.size(agent))) {
        return false;
      }
    }
    return true;
  }

  private boolean turnsBack() {
    double agreement = 0;
    for (int k = 0; k < layout.steps; k++) {
      for (int place = layout.stateSize, at = k * layout.stride + place;
          place < layout.stride;
          place++, at++) {
        double change = solution.trial.z[at] - solution.point.z[at];
        agreement += layout.stiffness[place] * change * lastChange[at];
        lastChange[at] = change;
      }
    }
    return agreement < 0;
  }
}

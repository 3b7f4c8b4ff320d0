package dev.parley.solver.internal.rival;

import dev.parley.solver.internal.certificate.Certificate;
import dev.parley.solver.internal.method.LocalSolver;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.FeedbackStep;
import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * iLQGames, after Fridovich-Keil and others: solves the linear-quadratic feedback game about the
 * trajectory, and rolls its strategies out. Every player pays ½ ρ violation² for each constraint,
 * and ρ is fixed.
 */
public final class IlqGames implements LocalSolver {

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

  private final Variables variables;
  private final Layout layout;
  private final Tolerances tolerances;
  private final Certificate certificate;
  private final FeedbackStep strategies;
  private final Runnable onOuterIteration;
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

  /** A {@code penalty} of zero chooses the default. */
  public IlqGames(
      Workspace workspace, Tolerances tolerances, double penalty, Runnable onOuterIteration) {
    this.tolerances = tolerances;
    this.penalty = penalty;
    this.onOuterIteration = onOuterIteration;
    variables = workspace.variables;
    layout = variables.layout;
    certificate = new Certificate(workspace, tolerances);
    strategies = new FeedbackStep(workspace);
    hasFormulaCosts =
        Arrays.stream(variables.problem.terms)
            .anyMatch(term -> term.isFormula() && !term.isConstraint());
    lastChange = new double[layout.size()];
  }

  @Override
  public void begin() {
    alpha = 1;
    curvature = hasFormulaCosts ? 1 : 0;
    prepared = false;
    Arrays.fill(lastChange, 0);
    onOuterIteration.run();
  }

  @Override
  public void warmStart(double steps, boolean wasFinished) {
    prepared = false;
  }

  @Override
  public @Nullable Termination step(View view) {
    if (!prepared) {
      prepared = true;
      fixPenalties();
      variables.rollOut(view);
    }
    if (!variables.point.isFinite() || !solveLinearQuadratic()) {
      return Termination.BREAKDOWN;
    }
    strategies.measure();

    if (certificate.isStationary()) {
      // Gauss-Newton has strategies even at the top of a cost, where the exact game has none.
      if (hasFormulaCosts && !strategies.solve(1, 0) && certificate.leavesSaddle()) {
        return null;
      }
      return tolerances.isFeasible(variables.point)
          ? Termination.EQUILIBRIUM
          : variables.point.passesThrough() ? Termination.OUT_OF_STEPS : Termination.UNMET;
    }
    return advance() ? null : Termination.BREAKDOWN;
  }

  private void fixPenalties() {
    Multipliers multipliers = variables.multipliers;
    if (penalty > 0) {
      Arrays.fill(multipliers.unitPenalty, 1);
    }
    multipliers.reset(
        penalty > 0 ? penalty : STIFFNESS * tolerances.largestSize / tolerances.violation);
  }

  private boolean solveLinearQuadratic() {

    for (double damping = 0; !Regularisation.isHopeless(damping); ) {
      if (strategies.solve(curvature, damping)) {
        return true;
      }
      damping = curvature > 0 ? 0 : Regularisation.moreDamping(damping);
      curvature = 0;
    }
    return false;
  }

  /**
   * A feedback equilibrium minimises nothing, so the step is only kept from going far uphill, or
   * back and forth.
   */
  private boolean advance() {
    Iterate point = variables.point;
    double ceiling =
        point.potential + RISE * (point.costSize() + Math.abs(point.potential - point.totalCost()));
    double step = alpha;
    for (int trials = 0; trials < MAX_TRIALS; trials++, step /= 2) {
      strategies.rollOut(step);
      if (!isWithinReach()) {
        continue;
      }
      variables.evaluateTrial(variables.problem.exact);
      if (variables.trial.potential <= ceiling) {
        alpha = turnsBack() ? SHRINK * alpha : Math.min(1, GROW * alpha);
        variables.trial.linearise();
        variables.swap();
        return true;
      }
    }
    return false;
  }

  private boolean isWithinReach() {
    for (Agent agent : layout.agents) {
      if (!(layout.furthestApart(agent, variables.trial.z, variables.point.z)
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
        double change = variables.trial.z[at] - variables.point.z[at];
        agreement += layout.stiffness[place] * change * lastChange[at];
        lastChange[at] = change;
      }
    }
    return agreement < 0;
  }
}

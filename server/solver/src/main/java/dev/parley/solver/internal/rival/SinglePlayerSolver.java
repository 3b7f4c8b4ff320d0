package dev.parley.solver.internal.rival;

import dev.parley.solver.internal.method.Algames;
import dev.parley.solver.internal.method.NewtonMethod;
import dev.parley.solver.internal.method.PenaltySchedule;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import dev.parley.solver.internal.warmstart.Shift;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One player's best response to fixed paths of the others: ALGAMES with one player, and multipliers
 * that are each player's own.
 */
final class SinglePlayerSolver {
  private static final int MOST_STEPS = 60;

  /** The caller puts the paths in its point, before {@link #begin}. */
  final Variables own;

  private final Variables joint;
  private final View exact;
  private final Tolerances tolerances;
  private final Workspace workspace;
  private final SoloStep solo;

  private final NewtonMethod newton;
  private final Algames algames;

  /** By player, the λ of each term that binds it, end to end. */
  private final double[][] lambdas;

  /** By player, the level of ρ; 0 before its first response. */
  private final double[] levels;

  private int steps;

  SinglePlayerSolver(Workspace shared, Tolerances tolerances, Runnable onOuterIteration) {
    this.tolerances = tolerances;
    joint = shared.variables;
    exact = joint.problem.exact;
    own = joint.forOnePlayer();
    workspace = new Workspace(own, shared);
    solo = new SoloStep(workspace);
    newton = new NewtonMethod(workspace, tolerances);
    algames = new Algames(workspace, tolerances, newton, onOuterIteration);
    lambdas =
        Arrays.stream(joint.layout.agents)
            .map(
                agent ->
                    new double
                        [Arrays.stream(joint.problem.termsBinding(agent))
                            .mapToInt(this::length)
                            .sum()])
            .toArray(double[][]::new);
    levels = new double[lambdas.length];
  }

  private int length(Term term) {
    return (joint.layout.steps + 1) * term.rows;
  }

  void forget() {
    for (Agent agent : joint.layout.agents) {
      forget(agent);
    }
  }

  private void forget(Agent agent) {
    Arrays.fill(lambdas[agent.index], 0);
    levels[agent.index] = 0;
  }

  /** Gives a player these multipliers, which are laid out as {@link Multipliers#lambda}. */
  void store(Agent agent, double[] lambda, double level) {
    int at = 0;
    for (Term term : joint.problem.termsBinding(agent)) {
      System.arraycopy(lambda, term.row(0), lambdas[agent.index], at, length(term));
      at += length(term);
    }
    levels[agent.index] = level;
  }

  void shift(double by) {
    for (Agent agent : joint.layout.agents) {
      int at = 0;
      for (Term term : joint.problem.termsBinding(agent)) {
        Shift.multipliers(term, lambdas[agent.index], at, by);
        at += length(term);
      }
    }
  }

  /**
   * Returns whether the player's plan is a best response already. If not, {@link #step} seeks one.
   */
  boolean begin(Agent agent) {
    boolean warm = levels[agent.index] > 0;
    Multipliers multipliers = own.multipliers;
    multipliers.reset(warm ? levels[agent.index] : PenaltySchedule.FIRST);
    multipliers.markAllInUse();
    System.arraycopy(
        joint.multipliers.unitPenalty,
        0,
        multipliers.unitPenalty,
        0,
        multipliers.unitPenalty.length);
    int at = 0;
    for (Term term : joint.problem.termsBinding(agent)) {
      System.arraycopy(lambdas[agent.index], at, multipliers.lambda, term.row(0), length(term));
      at += length(term);
    }
    own.restrictTo(agent);
    own.rollOut(exact);
    newton.restart();
    if (!solo.solveGaussNewton(agent, 0)) {
      solo.clear();
    }
    workspace.measure(own.point);
    if (algames.isSolved()) {
      return true;
    }
    if (warm) {
      newton.expectSolution();
    }
    PenaltySchedule.lowerForWarmStart(multipliers, tolerances);
    own.evaluate(exact);
    algames.begin();
    steps = 0;
    return false;
  }

  /** One Newton step. Returns how the response ended, or null; it is then in the joint point. */
  @Nullable Termination step() {
    Termination termination = algames.step(exact);
    if (termination == null && ++steps < MOST_STEPS) {
      return null;
    }
    flush();
    if (termination != Termination.EQUILIBRIUM) {
      forget(own.players[0]);
    }
    return termination == null ? Termination.OUT_OF_STEPS : termination;
  }

  /** Puts the response, as far as it has come, in the joint point, and keeps its multipliers. */
  void flush() {
    Agent agent = own.players[0];
    if (own.point.isFinite()) {
      store(agent, own.multipliers.lambda, own.multipliers.level);
      joint.point.takeControls(agent, own.point);
    }
    joint.point.rollOut();
    joint.evaluate(exact);
  }
}

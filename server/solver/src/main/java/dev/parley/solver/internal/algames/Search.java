package dev.parley.solver.internal.algames;

import dev.parley.solver.game.Game;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.terms.Terms;

/** Finds an equilibrium: from the last solution when there is one, else from starting guesses. */
public final class Search {
  private static final int STEPS_PER_START = 250;

  /** A warm start keeps ρ, up to this level. */
  private static final double WARM_LEVEL = 100;

  public final Solution solution;
  public final Effort effort;

  private final Tolerances tolerances;
  private final NewtonMethod newton;
  private final Algames algames;
  private final Starts starts;
  private final Shift shift;
  private final Snapshot best;

  public Search(Game game) {
    solution = new Solution(Terms.of(game));
    effort = new Effort(game.solver().maxNewtonSteps());
    tolerances = new Tolerances(solution, game.solver());
    BestResponse bestResponse = new BestResponse(solution, tolerances);
    newton = new NewtonMethod(solution, bestResponse);
    algames = new Algames(solution, tolerances, bestResponse, newton, effort);
    starts = new Starts(solution, tolerances, bestResponse, newton, effort);
    shift = new Shift(solution);
    best = new Snapshot(solution);
  }

  /** Solves from the players' states in the world, keeping nothing of earlier solves. */
  public Ending cold(double[] start) {
    effort.beginSolve();
    best.clear();
    shift.anchor(start);
    return tryStarts();
  }

  /** Solves from the last solution, which is {@code steps} old. */
  public Ending warm(double[] start, double steps) {
    effort.beginSolve();
    effort.beginAttempt(STEPS_PER_START);
    best.clear();
    Multipliers multipliers = solution.multipliers;
    multipliers.ascend(solution.point);
    multipliers.level = Math.min(multipliers.level, WARM_LEVEL);
    shift.by(steps);
    shift.anchor(start);
    Ending ending = effort.takeStep() && newton.closeGaps() ? algames.run(true) : Ending.BREAKDOWN;
    if (ending == Ending.EQUILIBRIUM) {
      return ending;
    }
    best.offer(ending, tolerances.feasible());
    return tryStarts();
  }

  private Ending tryStarts() {
    boolean holdsBest = true;
    for (int start = 0; start < Starts.COUNT && !effort.spent(); start++) {
      Ending ending = attempt(start);
      if (ending == Ending.EQUILIBRIUM) {
        return ending;
      }
      holdsBest = best.offer(ending, tolerances.feasible());
    }
    if (!holdsBest) {
      best.restore();
    }
    return best.ending();
  }

  /** A game with no potential starts from the solution of its nearest game that has one. */
  private Ending attempt(int start) {
    Homotopy homotopy = solution.problem.homotopy;
    effort.beginAttempt(STEPS_PER_START);
    homotopy.averaged = !solution.problem.hasPotential();
    starts.prepare(start);
    Ending ending = algames.run(false);
    if (homotopy.averaged) {
      homotopy.averaged = false;
      if (ending == Ending.EQUILIBRIUM) {
        solution.multipliers.ascend(solution.point);
        solution.multipliers.level = Math.min(solution.multipliers.level, WARM_LEVEL);
      }
      solution.evaluate();
      solution.measure(solution.point);
      return ending == Ending.EQUILIBRIUM ? algames.run(false) : ending;
    }
    return ending;
  }
}

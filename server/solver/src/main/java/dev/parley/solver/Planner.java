package dev.parley.solver;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.internal.algames.Ending;
import dev.parley.solver.internal.algames.Search;
import dev.parley.solver.internal.problem.Layout;

/**
 * Solves one game again and again as its players move, each time from the last solution.
 *
 * <pre>{@code
 * Planner planner = new Planner(game);
 * planner.measure("ego", x, y, heading, speed);
 * double yawRate = planner.replan(time).players().get(0).control(0, 0);
 * }</pre>
 *
 * <p>One thread may use a planner at a time. It takes all its memory when it is made, and the same
 * calls always give the same plans.
 */
public final class Planner {
  private final Game game;
  private final Search search;
  private final Layout layout;
  private final Plan plan;
  private final Situation situation;

  private boolean solved;
  private boolean reusable;
  private double lastTime = Double.NaN;

  public Planner(Game game) {
    this.game = game;
    search = new Search(game);
    layout = search.solution.layout;
    plan = new Plan(layout);
    situation = new Situation(layout);
  }

  /**
   * Gives a player's state for the next solve.
   *
   * @throws InvalidInputException for an unknown id, or a state that does not fit the model
   */
  public void measure(String id, double... state) {
    int index = game.indexOf(id);
    if (index < 0) {
      throw new InvalidInputException("id", "expected the id of a player in the game");
    }
    game.players().get(index).requireState(state);
    situation.measure(layout.bodies[index], state);
  }

  /** Solves from cold, from the latest states. A {@link #replan} may follow, at any time. */
  public Plan solve() {
    lastTime = Double.NaN;
    reusable = false;
    return solve(0);
  }

  /**
   * Solves from the last solution, shifted by the time since then. A player that was not measured
   * is advanced along the last plan. The first solve is cold, and so is one past the last horizon.
   *
   * @param time of the measurements, in seconds from any epoch
   * @throws InvalidInputException if the time is not finite or runs backward
   */
  public Plan replan(double time) {
    if (!Double.isFinite(time) || time < lastTime) {
      throw new InvalidInputException(
          "time", "expected a finite time that does not run backward, got " + time);
    }
    double steps = Double.isNaN(lastTime) ? 0 : (time - lastTime) / layout.dt;
    lastTime = time;
    return solve(steps);
  }

  private Plan solve(double steps) {
    long began = System.nanoTime();
    double[] start = situation.advance(solved ? plan.z : null, steps);
    plan.warmStarted = reusable && steps < layout.steps;
    Ending ending = plan.warmStarted ? search.warm(start, steps) : search.cold(start);
    plan.read(search.solution.point, start);
    plan.status =
        switch (ending) {
          case EQUILIBRIUM -> plan.precise ? SolveStatus.CONVERGED : SolveStatus.NUMERICAL_FAILURE;
          case INFEASIBLE -> SolveStatus.RELAXED;
          case OUT_OF_STEPS -> SolveStatus.ITERATION_LIMIT;
          case BREAKDOWN -> SolveStatus.NUMERICAL_FAILURE;
        };
    plan.newtonSteps = search.effort.newtonSteps;
    plan.outerIterations = search.effort.outerIterations;
    solved = true;
    reusable = ending != Ending.BREAKDOWN;
    plan.solveSeconds = (System.nanoTime() - began) / 1e9;
    return plan;
  }
}

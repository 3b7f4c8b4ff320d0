package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;

/** What one player can do alone, while the others keep their controls. */
final class BestResponse {
  /** What the players find when each looks for a better plan nearby. */
  enum Verdict {
    /** Each is at a minimum. */
    EQUILIBRIUM,
    /** One can still gain, and more Newton steps will find it. */
    UNFINISHED,
    /** One was at a saddle, and the solution has moved off it. */
    ESCAPED
  }

  private static final int MAX_TRIALS = 16;
  private static final double MOST_DAMPING = 1e12;

  private final Solution solution;
  private final Tolerances tolerances;
  private final Riccati riccati;
  private final Policy policy;

  BestResponse(Solution solution, Tolerances tolerances) {
    this.solution = solution;
    this.tolerances = tolerances;
    riccati = solution.riccati;
    policy = solution.solo;
  }

  /**
   * The second-order test, at a stationary point. A player is at a minimum when its own recursion,
   * with exact curvature, has positive pivots and expects no gain.
   */
  Verdict examine() {
    for (Agent agent : solution.players) {
      if (!solveWithGrip(agent, 0) && escape(agent)) {
        return Verdict.ESCAPED;
      }
      if (!(riccati.expectedGain() <= tolerances.negligibleGain(agent))) {
        return Verdict.UNFINISHED;
      }
    }
    return Verdict.EQUILIBRIUM;
  }

  /** Moves the solution off a point at which some player is at a saddle, if that pays. */
  boolean leaveSaddle() {
    for (Agent agent : solution.players) {
      if (!solveWithGrip(agent, 0) && escape(agent)) {
        return true;
      }
    }
    return false;
  }

  /** Whether each player's own problem curves upward, as the penalties stand. */
  boolean allConvex() {
    riccati.configureStep(1, 0, false);
    for (Agent agent : solution.layout.agents) {
      if (!solve(agent)) {
        return false;
      }
    }
    return true;
  }

  private boolean solveWithGrip(Agent agent, double damping) {
    riccati.configureTest(damping, 1 / tolerances.violation);
    return solve(agent);
  }

  private boolean solve(Agent agent) {
    return riccati.solveFor(agent, solution.point, solution.multipliers, policy);
  }

  /**
   * Follows negative curvature either way, and returns whether that paid. When it did not, because
   * a constraint that just touches is in the way, leaves the recursion solved with least damping.
   */
  private boolean escape(Agent agent) {
    // The most damping that still fails gives the direction that curves down most.
    double failing = 0;
    double damping = 1.0 / 64;
    for (; damping < MOST_DAMPING && !solveWithGrip(agent, damping); damping *= 2) {
      failing = damping;
    }
    solveWithGrip(agent, failing);
    riccati.aimDownhill(policy, agent.subsystem);
    policy.rollOut(
        solution.point, Solution.PROBE, solution.trial, agent.subsystem, agent.subsystem + 1);
    double alpha = solution.alphaToMove(agent, tolerances.size(agent));
    double bar = merit(solution.point, agent) - 1e-3 * tolerances.negligibleGain(agent);
    for (int trials = 0; trials < MAX_TRIALS / 2; trials++, alpha /= 2) {
      if (improves(agent, alpha, bar) || improves(agent, -alpha, bar)) {
        return true;
      }
    }
    solveWithGrip(agent, damping);
    return false;
  }

  /** Gives each player in turn one Gauss-Newton step of its own. Returns whether any gained. */
  boolean sweep() {
    boolean moved = false;
    for (Agent agent : solution.layout.agents) {
      if (solveDamped(agent)) {
        double start = merit(solution.point, agent);
        double slope = riccati.slope();
        double alpha = 1;
        for (int trials = 0; trials < MAX_TRIALS && slope < 0; trials++, alpha /= 2) {
          if (improves(agent, alpha, start + 0.1 * alpha * slope)) {
            moved = true;
            break;
          }
        }
      }
    }
    return moved;
  }

  private boolean solveDamped(Agent agent) {
    for (double damping = 0; damping < MOST_DAMPING; damping = Caution.moreDamping(damping)) {
      riccati.configureStep(0, damping, false);
      if (solve(agent)) {
        return true;
      }
    }
    return false;
  }

  private boolean improves(Agent agent, double alpha, double bar) {
    tryStep(agent, alpha);
    if (merit(solution.trial, agent) < bar && solution.trial.isFinite()) {
      solution.accept();
      return true;
    }
    return false;
  }

  private void tryStep(Agent agent, double alpha) {
    policy.rollOut(solution.point, alpha, solution.trial, agent.subsystem, agent.subsystem + 1);
    solution.problem.evaluate(solution.trial, solution.multipliers);
  }

  private static double merit(Iterate iterate, Agent agent) {
    return iterate.cost[agent.index] + iterate.penalty[agent.index];
  }
}

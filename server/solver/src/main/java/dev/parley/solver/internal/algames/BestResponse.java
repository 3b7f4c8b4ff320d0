package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;
import dev.parley.solver.internal.problem.Body;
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
    for (Body body : solution.players) {
      if (!solveWithGrip(body, 0) && escape(body)) {
        return Verdict.ESCAPED;
      }
      if (!(riccati.expectedGain() <= tolerances.negligibleGain(body))) {
        return Verdict.UNFINISHED;
      }
    }
    return Verdict.EQUILIBRIUM;
  }

  /** Moves the solution off a point at which some player is at a saddle, if that pays. */
  boolean leaveSaddle() {
    for (Body body : solution.players) {
      if (!solveWithGrip(body, 0) && escape(body)) {
        return true;
      }
    }
    return false;
  }

  /** Whether each player's own problem curves upward, as the penalties stand. */
  boolean allConvex() {
    riccati.configureStep(1, 0, false);
    for (Body body : solution.layout.bodies) {
      if (!solve(body)) {
        return false;
      }
    }
    return true;
  }

  private boolean solveWithGrip(Body body, double damping) {
    riccati.configureTest(damping, 1 / tolerances.violation);
    return solve(body);
  }

  private boolean solve(Body body) {
    return riccati.solveFor(body, solution.point, solution.multipliers, policy);
  }

  /**
   * Follows negative curvature either way, and returns whether that paid. When it did not, because
   * a constraint that just touches is in the way, leaves the recursion solved with least damping.
   */
  private boolean escape(Body body) {
    // The most damping that still fails gives the direction that curves down most.
    double failing = 0;
    double damping = 1.0 / 64;
    for (; damping < MOST_DAMPING && !solveWithGrip(body, damping); damping *= 2) {
      failing = damping;
    }
    solveWithGrip(body, failing);
    riccati.aimDownhill(policy, body.mover);
    policy.rollOut(solution.point, Solution.PROBE, solution.trial, body.mover, body.mover + 1);
    double alpha = solution.alphaToMove(body, tolerances.size(body));
    double bar = merit(solution.point, body) - 1e-3 * tolerances.negligibleGain(body);
    for (int trials = 0; trials < MAX_TRIALS / 2; trials++, alpha /= 2) {
      if (improves(body, alpha, bar) || improves(body, -alpha, bar)) {
        return true;
      }
    }
    solveWithGrip(body, damping);
    return false;
  }

  /** Gives each player in turn one Gauss-Newton step of its own. Returns whether any gained. */
  boolean sweep() {
    boolean moved = false;
    for (Body body : solution.layout.bodies) {
      if (solveDamped(body)) {
        double start = merit(solution.point, body);
        double slope = riccati.slope();
        double alpha = 1;
        for (int trials = 0; trials < MAX_TRIALS && slope < 0; trials++, alpha /= 2) {
          if (improves(body, alpha, start + 0.1 * alpha * slope)) {
            moved = true;
            break;
          }
        }
      }
    }
    return moved;
  }

  private boolean solveDamped(Body body) {
    for (double damping = 0; damping < MOST_DAMPING; damping = Caution.moreDamping(damping)) {
      riccati.configureStep(0, damping, false);
      if (solve(body)) {
        return true;
      }
    }
    return false;
  }

  private boolean improves(Body body, double alpha, double bar) {
    tryStep(body, alpha);
    if (merit(solution.trial, body) < bar && solution.trial.isFinite()) {
      solution.accept();
      return true;
    }
    return false;
  }

  private void tryStep(Body body, double alpha) {
    policy.rollOut(solution.point, alpha, solution.trial, body.mover, body.mover + 1);
    solution.problem.evaluate(solution.trial, solution.multipliers);
  }

  private static double merit(Iterate iterate, Body body) {
    return iterate.cost[body.index] + iterate.penalty[body.index];
  }
}

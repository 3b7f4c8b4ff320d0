package dev.parley.solver.internal.algames;

import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.problem.Agent;
import java.util.Arrays;

/**
 * The first-order conditions of an equilibrium. The settings' absolute bounds are promises; the
 * relative ones make a converged plan as good in any units.
 */
final class Tolerances {
  /** The share of the costs that one more Newton step, or one player alone, may be able to gain. */
  private static final double GAIN = 1e-4;

  /** The share of its cost that a player may be able to gain from slack in its constraints. */
  private static final double SLACK_GAIN = 1e-3;

  private static final double VIOLATION_PER_RADIUS = 0.01;
  private static final double GRAZE_PER_RADIUS = 0.1;
  private static final double FINEST_VIOLATION = 1e-6;

  /** A cost counts as small below that of moving by one's own size, and never above this. */
  private static final double LARGEST_SMALL_COST = 1e-2;

  final double violation;

  private final double residual;
  private final Solution solution;
  private final double pointSize;

  Tolerances(Solution solution, SolverSettings settings) {
    this.solution = solution;
    double smallest =
        Arrays.stream(solution.layout.agents)
            .mapToDouble(agent -> agent.radius)
            .filter(r -> r > 0)
            .min()
            .orElse(0.1);
    pointSize = Math.max(smallest, FINEST_VIOLATION / VIOLATION_PER_RADIUS);
    violation = Math.min(settings.violationTolerance(), VIOLATION_PER_RADIUS * pointSize);
    residual = settings.residualTolerance();
  }

  /** The length by which a move of this player is large or small. */
  double size(Agent agent) {
    return Math.max(agent.radius, pointSize);
  }

  /**
   * The violation by which a plan that was feasible may have drifted, and still be worth keeping.
   */
  double graze() {
    return GRAZE_PER_RADIUS * pointSize;
  }

  /** A gain that is too small to matter to this player. */
  double negligibleGain(Agent agent) {
    return GAIN * costScale(agent);
  }

  private double costScale(Agent agent) {
    double small = 0.5 * size(agent) * size(agent) / solution.compliance.ofPosition(agent);
    return Math.abs(solution.point.cost[agent.index]) + Math.min(small, LARGEST_SMALL_COST);
  }

  boolean feasible() {
    return solution.point.violation <= violation;
  }

  /** No multiplier pushes on a constraint that has slack to speak of. */
  boolean complementary() {
    for (Agent agent : solution.players) {
      if (solution.point.slack[agent.index] > SLACK_GAIN * costScale(agent)) {
        return false;
      }
    }
    return true;
  }

  /** Another Newton step would gain nothing to speak of. */
  boolean settled() {
    double negligible = 0;
    for (Agent agent : solution.players) {
      negligible += negligibleGain(agent);
    }
    return solution.point.decrement <= negligible;
  }

  boolean stationary() {
    // The players share the bound, when each is solved by itself.
    double share = (double) solution.players.length / solution.layout.agents.length;
    return solution.point.residual < share * residual && settled();
  }

  double largestSize() {
    double largest = 0;
    for (Agent agent : solution.layout.agents) {
      largest = Math.max(largest, size(agent));
    }
    return largest;
  }
}

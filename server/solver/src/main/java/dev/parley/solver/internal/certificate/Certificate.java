package dev.parley.solver.internal.certificate;

import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/**
 * The conditions under which the point is an equilibrium. The settings' absolute bounds are
 * promises; the relative ones make a converged plan as good in any units.
 */
public final class Certificate {
  /** What the players find when each looks for a better plan nearby. */
  public enum Finding {
    /** Each is at a minimum. */
    EQUILIBRIUM,
    /** One can still gain, and more Newton steps will find it. */
    UNFINISHED,
    /** One was at a saddle, and the point has moved off it. */
    ESCAPED,
    /** One has moved over a ridge, to a gain that is smoothed away until ρ rises. */
    BLURRED
  }

  /** The share of the costs that one more Newton step, or one player alone, may be able to gain. */
  private static final double GAIN = 1e-4;

  /** The share of its cost that a player may be able to gain from slack in its constraints. */
  private static final double SLACK_GAIN = 1e-3;

  /** A cost counts as small below that of moving by one's own size, and never above this. */
  private static final double LARGEST_SMALL_COST = 1e-2;

  /** The most that rounding to world coordinates may be expected to move a rollout. */
  private static final double MOST_ROUNDING = 5e-5;

  private final Variables variables;
  private final Tolerances tolerances;
  private final SecondOrderTest secondOrder;
  private final Crossing crossing;

  public Certificate(Workspace workspace, Tolerances tolerances) {
    this.tolerances = tolerances;
    variables = workspace.variables;
    secondOrder = new SecondOrderTest(workspace, tolerances);
    crossing = new Crossing(workspace, tolerances);
  }

  public boolean isFeasible() {
    return tolerances.isFeasible(variables.point);
  }

  /** No multiplier pushes on a constraint that has slack to speak of. */
  public boolean isComplementary() {
    for (Agent agent : variables.players) {
      if (variables.point.slack[agent.index] > SLACK_GAIN * costScale(agent)) {
        return false;
      }
    }
    return true;
  }

  public boolean isStationary() {
    // The players share the bound, when each is solved by itself.
    double share = (double) variables.players.length / variables.layout.agents.length;
    return variables.point.residual < share * tolerances.residual && isSettled();
  }

  /** Another Newton step would gain nothing to speak of. */
  public boolean isSettled() {
    double negligible = 0;
    for (Agent agent : variables.players) {
      negligible += negligibleGain(agent);
    }
    return variables.point.decrement <= negligible;
  }

  /** The second-order test of each player at a stationary point, then a look over its ridges. */
  public Finding examine() {
    for (Agent agent : variables.players) {
      if (secondOrder.leavesSaddle(agent, negligibleGain(agent))) {
        return Finding.ESCAPED;
      }
      if (!(secondOrder.expectedGain() <= negligibleGain(agent))) {
        return Finding.UNFINISHED;
      }
    }
    for (Agent agent : variables.players) {
      double merit = variables.point.merit(agent);
      double negligible = negligibleGain(agent);
      if (crossing.crosses(agent, negligible)) {
        return variables.point.merit(agent) < merit - negligible
            ? Finding.ESCAPED
            : Finding.BLURRED;
      }
    }
    return Finding.EQUILIBRIUM;
  }

  /** Moves off a point at which some player is at a saddle, if that pays. */
  public boolean leavesSaddle() {
    for (Agent agent : variables.players) {
      if (secondOrder.leavesSaddle(agent, negligibleGain(agent))) {
        return true;
      }
    }
    return false;
  }

  /** Whether doubles of this size can state a plan well enough for it to be checked. */
  public static boolean survivesRounding(int steps, double largestState) {
    return Math.sqrt(steps) * Math.ulp(largestState) <= MOST_ROUNDING;
  }

  private double negligibleGain(Agent agent) {
    return GAIN * costScale(agent);
  }

  private double costScale(Agent agent) {
    double size = tolerances.size(agent);
    double small = 0.5 * size * size / variables.compliance.ofPosition(agent);
    return Math.abs(variables.point.cost[agent.index]) + Math.min(small, LARGEST_SMALL_COST);
  }
}

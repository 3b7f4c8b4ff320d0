package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * ½ dt Σ weight · max(0, n · (p − q))², for the line through q at each step; or likewise for a
 * speed.
 */
final class FenceCost extends Term {
  private final Agent agent;
  private final Fence fence;
  private final double weight;
  private final int speed;

  FenceCost(Agent agent, Fence fence, double weight) {
    super(0, agent);
    this.agent = agent;
    this.fence = fence;
    this.weight = weight;
    speed = agent.component("speed");
  }

  private boolean limitsSpeed(int k) {
    return !Double.isNaN(fence.speed[k]);
  }

  private double beyond(Iterate point, int k) {
    if (limitsSpeed(k)) {
      return speed < 0
          ? 0
          : point.z[k * point.layout.stride + agent.stateAt + speed] - fence.speed[k];
    }
    int at = point.layout.positionAt(agent, k);
    double[] origin = point.layout.origin;
    return fence.normalX[k] * (point.position[at] - (fence.x[k] - origin[0]))
        + fence.normalY[k] * (point.position[at + 1] - (fence.y[k] - origin[1]));
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    for (int k = 1; k <= last; k++) {
      double beyond = fence.firmness[k] > 0 ? beyond(point, k) : 0;
      if (beyond > 0) {
        double force = weight * fence.firmness[k] * beyond;
        if (limitsSpeed(k)) {
          point.gradient[k * point.layout.stride + agent.stateAt + speed] += force;
        } else {
          point.push(agent, k, force, fence.normalX[k], fence.normalY[k], 0);
        }
        point.cost[agent.index] += 0.5 * force * beyond;
        point.potential += 0.5 * force * beyond;
        markActive(point, k);
      }
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    if (fence.firmness[k] == 0 || !(beyond(point, k) > 0)) {
      return;
    }
    if (limitsSpeed(k)) {
      stage.addDiagonal(agent.stateAt + speed, weight * fence.firmness[k]);
    } else {
      stage.addPositionBlock(
          agent, agent, weight * fence.firmness[k], 0, fence.normalX[k], fence.normalY[k], 0);
    }
  }
}

package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * The cost of a unicycle that stands for a stranger. It is least on the forecast (v̄, ω̄, ā):
 *
 * <pre>½ dt Σ reluctance · (Q (v − v̄)² + R (a − ā)² + S (ω − ω̄ − κ (v − v̄))²)</pre>
 *
 * S is large, so it keeps to its way; and so is Q above v̄, since nobody speeds up to make room.
 */
final class StandIn extends Term {
  private static final int SPEED = 3;
  private static final double HURRYING = 30;

  private final Agent agent;
  private final Presence presence;
  private final double speedWeight;

  StandIn(Agent agent, Presence presence, double dt) {
    super(0, agent);
    this.agent = agent;
    this.presence = presence;
    speedWeight = agent.player.cost().stateWeights()[SPEED] * dt;
  }

  private double excess(Iterate point, int k) {
    return point.z[k * point.layout.stride + agent.stateAt + SPEED]
        - presence.rows[k * Presence.ROW + SPEED];
  }

  /** Within rounding of the forecast, the gentler side counts. */
  private double speedWeight(double excess) {
    return presence.reluctance * speedWeight * (excess > 1e-9 ? HURRYING : 1);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    double sum = 0;
    for (int k = 0; k <= last; k++) {
      int speed = k * point.layout.stride + agent.stateAt + SPEED;
      int u = k * point.layout.stride + agent.controlAt;
      double excess = excess(point, k);
      double pull = k == 0 ? 0 : speedWeight(excess) * excess;
      point.gradient[speed] += pull;
      sum += pull * excess;
      if (k < last) {
        double swerve =
            point.z[u] - presence.rows[k * Presence.ROW + 4] - presence.curvature[k] * excess;
        double surge = point.z[u + 1] - presence.rows[k * Presence.ROW + 5];
        double turning = presence.reluctance * agent.effort[0] * swerve;
        double pushing = presence.reluctance * agent.effort[1] * surge;
        point.gradient[u] += turning;
        point.gradient[speed] -= turning * presence.curvature[k];
        point.gradient[u + 1] += pushing;
        sum += turning * swerve + pushing * surge;
      }
    }
    point.cost[agent.index] += 0.5 * sum;
    point.potential += 0.5 * sum;
    markActive(point, 0);
    markActive(point, last);
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    stage.addDiagonal(agent.stateAt + SPEED, speedWeight(excess(point, k)));
    if (k < last) {
      double turning = presence.reluctance * agent.effort[0];
      double bend = presence.curvature[k];
      int speed = stage.local[agent.stateAt + SPEED];
      int yawRate = stage.local[agent.controlAt];
      stage.matrix[yawRate][yawRate] += turning;
      stage.matrix[yawRate][speed] -= turning * bend;
      stage.matrix[speed][yawRate] -= turning * bend;
      stage.matrix[speed][speed] += turning * bend * bend;
      stage.addDiagonal(agent.controlAt + 1, presence.reluctance * agent.effort[1]);
    }
  }

  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    stiffness[agent.stateAt + SPEED] += presence.reluctance * speedWeight;
    stiffness[agent.controlAt] += presence.reluctance * agent.effort[0];
    stiffness[agent.controlAt + 1] += presence.reluctance * agent.effort[1];
  }
}

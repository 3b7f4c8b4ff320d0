package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.ControlRates;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** A player's cost for changing its controls: ½ weight · (u_k − u_(k−1))² / τ_k. */
final class RateCost extends Term {
  private final Agent agent;
  private final ControlRates rates;
  private final double dt;

  RateCost(Agent agent, double dt) {
    super(0, agent);
    this.agent = agent;
    this.dt = dt;
    rates = agent.rates;
  }

  private double weight(int k, int control) {
    return rates.weights[control] / (k == 0 ? rates.firstInterval : dt);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    double sum = 0;
    for (int i = 0; i < rates.counted.length; i++) {
      int c = rates.counted[i];
      double later = weight(1, c);
      for (int k = 0, at = 0; k < last; k++, at += point.layout.stride) {
        double change = point.z[at + agent.controlAt + c] - point.z[at + agent.memoryAt + i];
        double force = (k == 0 ? weight(0, c) : later) * change;
        point.gradient[at + agent.controlAt + c] += force;
        point.gradient[at + agent.memoryAt + i] -= force;
        sum += 0.5 * force * change;
      }
    }
    point.cost[agent.index] += sum;
    point.potential += sum;
    markActive(point, 0);
    markActive(point, last - 1);
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    for (int i = 0; i < rates.counted.length; i++) {
      stage.addSpring(
          agent.controlAt + rates.counted[i], agent.memoryAt + i, weight(k, rates.counted[i]));
    }
  }

  /** That of the slow changes by which a player moves: one swing over the horizon. */
  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    double frequency = 2 * Math.PI / point.layout.horizon();
    for (int c : rates.counted) {
      stiffness[agent.controlAt + c] += rates.weights[c] * dt * frequency * frequency;
    }
  }
}

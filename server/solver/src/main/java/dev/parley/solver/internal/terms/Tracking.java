package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Cost;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** A player's quadratic cost: its distance from its goal, and its effort. */
final class Tracking extends Term {
  private static final double TURN = 2 * Math.PI;

  private final Agent agent;
  private final double[] goal;
  private final double[] controlGoal;
  private final double[] running;
  private final double[] terminal;

  Tracking(Agent agent, double dt) {
    super(0, agent);
    this.agent = agent;
    Cost cost = agent.player.cost();
    goal = agent.arranged(cost.goal());
    controlGoal = cost.controlGoal();
    terminal = agent.arranged(cost.terminalWeights());
    running = agent.arranged(cost.stateWeights());
    for (int i = 0; i < running.length; i++) {
      running[i] *= dt;
    }
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Layout layout = point.layout;
    double sum = 0;
    for (int i = 0; i < agent.stateSize; i++) {
      int place = agent.stateAt + i;
      double target = goal[i] - layout.offset(agent, i);
      if (i == agent.heading) {
        target += TURN * Math.rint((point.z[place] - target) / TURN);
      }
      sum += addSquares(point, place, 1, last, running[i], target);
      sum += addSquares(point, place, last, last + 1, terminal[i], target);
    }
    for (int c = 0; c < agent.controlSize; c++) {
      sum += addSquares(point, agent.controlAt + c, 0, last, agent.effort[c], controlGoal[c]);
    }
    point.cost[agent.index] += sum;
    point.potential += sum;
    markActive(point, 0);
    markActive(point, last);
  }

  /** ½ weight Σ (z − target)² for one variable, over the steps {@code from} to {@code to − 1}. */
  private static double addSquares(
      Iterate point, int place, int from, int to, double weight, double target) {
    if (weight == 0) {
      return 0;
    }
    int stride = point.layout.stride;
    double sum = 0;
    for (int k = from; k < to; k++) {
      double error = point.z[k * stride + place] - target;
      point.gradient[k * stride + place] += weight * error;
      sum += error * error;
    }
    return 0.5 * weight * sum;
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double[] diagonal = k == last ? terminal : running;
    int x = stage.local[agent.stateAt];
    for (int i = 0; i < diagonal.length; i++) {
      stage.matrix[x + i][x + i] += diagonal[i];
    }
    for (int c = 0; c < agent.controlSize && k < last; c++) {
      stage.addDiagonal(agent.controlAt + c, agent.effort[c]);
    }
  }

  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    for (int i = 0; i < running.length; i++) {
      stiffness[agent.stateAt + i] += running[i];
    }
    for (int c = 0; c < agent.controlSize; c++) {
      stiffness[agent.controlAt + c] += agent.effort[c];
    }
  }
}

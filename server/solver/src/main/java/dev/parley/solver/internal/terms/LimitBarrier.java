package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.View;

/** In a view from inside the limits, a player's cost −τ Σ log(the room that a control has left). */
final class LimitBarrier extends Term {
  private final Agent agent;

  LimitBarrier(Agent agent, int steps) {
    super(0, agent);
    this.agent = agent;
    first = 0;
    last = steps - 1;
  }

  /** τ, in multiples of what the control's own weight makes of its whole range. */
  private double strength(Iterate point, View view, int c) {
    double range = agent.controlMax[c] - agent.controlMin[c];
    return view.interior
        * point.layout.stiffness[agent.controlAt + c]
        * (Double.isFinite(range) ? range * range : 1);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    for (int k = 0; point.view().interior > 0 && k <= last; k++) {
      for (int c = 0, at = k * point.layout.stride + agent.controlAt;
          c < agent.controlSize;
          c++, at++) {
        double tau = strength(point, point.view(), c);
        for (int side = -1; side <= 1 && !point.layout.isFixed(k, agent.controlAt + c); side += 2) {
          double room = room(point, k, c, side);
          double cost = Double.isFinite(room) ? -tau * Math.log(room) : 0;
          point.penalty[agent.index] += cost;
          point.potential += cost;
          point.gradient[at] += side * tau / room;
        }
      }
      markActive(point, k);
    }
  }

  private double room(Iterate point, int k, int c, int side) {
    int place = agent.controlAt + c;
    double limit = point.layout.clamp(k, place, side * Double.POSITIVE_INFINITY);
    return side * (limit - point.z[k * point.layout.stride + place]);
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    for (int c = 0; c < agent.controlSize; c++) {
      for (int side = -1; side <= 1 && !point.layout.isFixed(k, agent.controlAt + c); side += 2) {
        double room = room(point, k, c, side);
        stage.addDiagonal(agent.controlAt + c, strength(point, stage.view, c) / (room * room));
      }
    }
  }
}

package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.dynamics.Jacobian;
import java.util.List;

/** One player's dynamics, or the joint dynamics of players whose rates read each other. */
public final class Subsystem {
  public final Dynamics dynamics;
  public final Jacobian jacobian;

  /** Their states are adjacent in a stage, and so are their controls. */
  public final Agent[] agents;

  public final int stateAt;
  public final int controlAt;
  public final int stateSize;
  public final int controlSize;
  public final int memoAt;

  /** Where the entries of its curvature begin, among those of a step. */
  public final int curvatureAt;

  final Subsystem[] alone = {this};

  Subsystem(Dynamics dynamics, List<Agent> agents, int memoAt, int curvatureAt) {
    this.curvatureAt = curvatureAt;
    jacobian = new Jacobian(dynamics.sparsity());
    this.dynamics = dynamics;
    this.agents = agents.toArray(new Agent[0]);
    this.memoAt = memoAt;
    stateAt = agents.get(0).stateAt;
    controlAt = agents.get(0).controlAt;
    stateSize = dynamics.sparsity().states;
    controlSize = dynamics.sparsity().controls;
  }
}

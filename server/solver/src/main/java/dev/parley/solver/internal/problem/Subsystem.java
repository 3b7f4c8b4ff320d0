package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.dynamics.Dynamics;
import java.util.List;

/** One player's dynamics, or the joint dynamics of players whose rates read each other. */
public final class Subsystem {
  public final Dynamics dynamics;

  /** Their states are adjacent in a stage, and so are their controls. */
  public final Agent[] agents;

  public final int stateAt;
  public final int controlAt;
  public final int stateSize;
  public final int controlSize;
  public final int memoAt;
  final Subsystem[] alone = {this};

  Subsystem(Dynamics dynamics, List<Agent> agents, int memoAt) {
    this.dynamics = dynamics;
    this.agents = agents.toArray(new Agent[0]);
    this.memoAt = memoAt;
    stateAt = agents.get(0).stateAt;
    controlAt = agents.get(0).controlAt;
    stateSize = dynamics.stateSize();
    controlSize = dynamics.controlSize();
  }
}

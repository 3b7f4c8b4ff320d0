package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.dynamics.Dynamics;
import java.util.List;

/** One player's dynamics, or the joint dynamics of players whose rates read each other. */
public final class Mover {
  public final Dynamics dynamics;

  /** Their states are adjacent in a stage, and so are their controls. */
  public final Body[] bodies;

  public final int stateAt;
  public final int controlAt;
  public final int stateSize;
  public final int controlSize;
  public final int memoAt;
  final Mover[] alone = {this};

  Mover(Dynamics dynamics, List<Body> bodies, int memoAt) {
    this.dynamics = dynamics;
    this.bodies = bodies.toArray(new Body[0]);
    this.memoAt = memoAt;
    stateAt = bodies.get(0).stateAt;
    controlAt = bodies.get(0).controlAt;
    stateSize = dynamics.stateSize();
    controlSize = dynamics.controlSize();
  }
}

package dev.parley.solver.internal.search;

import dev.parley.solver.internal.fallback.Source;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.problem.Iterate;

/**
 * What a search answers with, until its next call. Unless it is an equilibrium, the multipliers'
 * record of violations is that of its trajectory.
 */
public final class Answer {
  public Termination termination = Termination.BREAKDOWN;
  public Source source = Source.BRAKING;
  public Iterate trajectory;

  /** Why there is no solution, and what to try; or nothing. */
  public String failure = "";

  Answer(Iterate trajectory) {
    this.trajectory = trajectory;
  }

  Answer set(Termination how, Source from, Iterate chosen) {
    termination = how;
    source = from;
    trajectory = chosen;
    return this;
  }
}

package dev.parley.solver;

import dev.parley.solver.game.Belief;
import dev.parley.solver.internal.belief.RoadUser;

/**
 * What a plan says of a stranger, besides its most likely future.
 *
 * <p>It is a view, as its {@link Plan} is.
 */
public final class StrangerPlan {
  private final RoadUser user;
  private final StrangerRole role;

  StrangerPlan(RoadUser user, StrangerRole role) {
    this.user = user;
    this.role = role;
  }

  public Belief belief() {
    return user.belief();
  }

  public StrangerRole role() {
    return role;
  }

  /** The standard deviation of its position along its way, at a step. */
  public double alongDeviation(int step) {
    return user.forecast(user.likeliest()).alongDeviation(step);
  }

  /** Likewise, across its way. */
  public double acrossDeviation(int step) {
    return user.forecast(user.likeliest()).acrossDeviation(step);
  }
}

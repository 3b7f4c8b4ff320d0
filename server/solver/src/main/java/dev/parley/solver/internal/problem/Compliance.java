package dev.parley.solver.internal.problem;

import java.util.Arrays;

/**
 * How far a unit force moves each state component against its player's own cost, on average over
 * the horizon. Penalties and tolerances are stated in this measure, so that they follow the game's
 * lengths and weights.
 *
 * <p>It is the diagonal of a Kalman filter's covariance, with (R dt)⁻¹ as the noise on the controls
 * and each state weight as the precision of a measurement.
 */
public final class Compliance {
  /** For a player that no control moves. */
  private static final double IMMOVABLE = 1e-9;

  private final Layout layout;
  private final double[] mean;

  private final Covariance[] covariances;

  public Compliance(Layout layout) {
    this.layout = layout;
    mean = new double[layout.stateSize];
    covariances = Arrays.stream(layout.subsystems).map(Covariance::new).toArray(Covariance[]::new);
  }

  public double ofState(Agent agent, int component) {
    return mean[agent.stateAt + component];
  }

  /** For any place in a stage. */
  public double of(int place) {
    if (place >= layout.stateSize) {
      return 1 / layout.stiffness[place];
    }
    Agent agent = layout.agents[layout.owner[place]];
    return place - agent.stateAt < agent.dimensions ? ofPosition(agent) : mean[place];
  }

  /** The compliance along the axis that gives most. */
  public double ofPosition(Agent agent) {
    double most = 0;
    for (int axis = 0; axis < agent.dimensions; axis++) {
      most = Math.max(most, ofState(agent, axis));
    }
    return most;
  }

  /** Measures along a linearised trajectory. */
  public void measure(Iterate point) {
    Arrays.fill(mean, 0);
    for (int i = 0; i < covariances.length; i++) {
      covariances[i].addMeans(point, mean);
      replaceDegenerate(layout.subsystems[i]);
    }
  }

  /** A car at rest cannot move sideways, but it will: such components borrow from the others. */
  private void replaceDegenerate(Subsystem subsystem) {
    double largest = 0;
    for (int i = subsystem.stateAt; i < subsystem.stateAt + subsystem.stateSize; i++) {
      largest = Math.max(largest, mean[i]);
    }
    if (!(largest > 0 && Double.isFinite(largest))) {
      largest = subsystem.controlSize > 0 ? 1 / layout.stiffness[subsystem.controlAt] : IMMOVABLE;
    }
    for (int i = subsystem.stateAt; i < subsystem.stateAt + subsystem.stateSize; i++) {
      if (!(mean[i] > 1e-9 * largest && mean[i] <= largest)) {
        mean[i] = largest;
      }
    }
  }
}

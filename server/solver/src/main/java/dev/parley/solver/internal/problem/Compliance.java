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

  private final double[][] covariance;
  private final double[][] jacobian;
  private final double[][] product;
  private final double[] column;

  public Compliance(Layout layout) {
    this.layout = layout;
    mean = new double[layout.stateSize];

    int largest = 0;
    for (Subsystem subsystem : layout.subsystems) {

      largest = Math.max(largest, subsystem.stateSize + subsystem.controlSize);
    }
    covariance = new double[largest][largest];
    jacobian = new double[largest][largest];
    product = new double[largest][largest];
    column = new double[largest];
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
    for (Subsystem subsystem : layout.subsystems) {
      for (double[] row : covariance) {
        Arrays.fill(row, 0);
      }
      for (int k = 0; k < layout.steps; k++) {
        predict(subsystem, point, k);
        correct(subsystem);
        for (int i = 0; i < subsystem.stateSize; i++) {
          mean[subsystem.stateAt + i] += covariance[i][i] / layout.steps;
        }
      }
      replaceDegenerate(subsystem);
    }
  }

  /** Σ ← A Σ Aᵀ + B (R dt)⁻¹ Bᵀ. */
  private void predict(Subsystem subsystem, Iterate point, int k) {
    int n = subsystem.stateSize;
    int size = n + subsystem.controlSize;
    for (int i = 0; i < n; i++) {
      Arrays.fill(jacobian[i], 0);
      jacobian[i][i] = 1;
    }
    subsystem.dynamics.pullBackRows(point.memo, point.memoAt(subsystem, k), jacobian, 0, n, 0, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < size; j++) {
        product[i][j] =
            j < n
                ? dot(jacobian[i], covariance[j], n)
                : jacobian[i][j] / layout.stiffness[subsystem.controlAt + j - n];
      }
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = dot(product[i], jacobian[j], size);
        covariance[j][i] = covariance[i][j];
      }
    }
  }

  /** Σ ← (Σ⁻¹ + Q dt)⁻¹, one weight at a time. */
  private void correct(Subsystem subsystem) {
    int n = subsystem.stateSize;
    for (int c = 0; c < n; c++) {
      double weight = layout.stiffness[subsystem.stateAt + c];
      if (weight > 0) {
        System.arraycopy(covariance[c], 0, column, 0, n);
        double gain = weight / (1 + weight * column[c]);
        for (int i = 0; i < n; i++) {
          for (int j = 0; j < n; j++) {
            covariance[i][j] -= gain * column[i] * column[j];
          }
        }
      }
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

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}

package dev.parley.solver.internal.terms;

import java.util.Arrays;

/**
 * At each step, a line or a speed that a player had rather not pass. Its numbers may change from
 * solve to solve.
 */
public final class Fence {
  /** A point of the line in the world, and the unit vector toward the wrong side. */
  final double[] x;

  final double[] y;
  final double[] normalX;
  final double[] normalY;

  /** In place of a line, a speed. NaN for none. */
  final double[] speed;

  /** A factor on the cast's stiffness, or 0 for no line. */
  final double[] firmness;

  public Fence(int steps) {
    x = new double[steps + 1];
    y = new double[steps + 1];
    normalX = new double[steps + 1];
    normalY = new double[steps + 1];
    speed = new double[steps + 1];
    firmness = new double[steps + 1];
  }

  public void clear() {
    Arrays.fill(firmness, 0);
  }

  public void set(
      int k, double throughX, double throughY, double towardX, double towardY, double factor) {
    x[k] = throughX;
    y[k] = throughY;
    normalX[k] = towardX;
    normalY[k] = towardY;
    speed[k] = Double.NaN;
    firmness[k] = factor;
  }

  /** It binds only a model with the state {@code speed}. */
  public void limitSpeed(int k, double most, double factor) {
    speed[k] = most;
    firmness[k] = factor;
  }
}

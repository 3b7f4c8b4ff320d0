package dev.parley.solver.internal.dynamics;

/** The double integrator, for which a Runge-Kutta step is exact: p⁺ = p + h v + ½ h² a. */
public final class PointDynamics implements Dynamics, Curvature {
  private final double h;
  private final int dimensions;

  public PointDynamics(double h, int dimensions) {
    this.h = h;
    this.dimensions = dimensions;
  }

  @Override
  public Curvature newCurvature() {
    return this;
  }

  @Override
  public int stateSize() {
    return 2 * dimensions;
  }

  @Override
  public int controlSize() {
    return dimensions;
  }

  @Override
  public int memoSize() {
    return 0;
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    System.arraycopy(z, x + dimensions, rate, x, dimensions);
    System.arraycopy(z, u, rate, x + dimensions, dimensions);
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at) {
    for (int i = 0; i < dimensions; i++) {
      double velocity = z[x + dimensions + i];
      next[to + i] = z[x + i] + h * (velocity + 0.5 * h * z[u + i]);
      next[to + dimensions + i] = velocity + h * z[u + i];
    }
  }

  @Override
  public void pushForward(double[] memo, int at, double[] z, int x, int u, int to) {
    step(z, x, u, z, to, memo, at);
  }

  @Override
  public void pullBack(double[] memo, int at, double[] v, int x, int u) {
    for (int i = 0; i < dimensions; i++) {
      v[u + i] = h * (v[x + dimensions + i] + 0.5 * h * v[x + i]);
      v[x + dimensions + i] += h * v[x + i];
    }
  }

  @Override
  public void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u) {
    for (int row = from; row < to; row++) {
      pullBack(memo, at, q[row], x, u);
    }
  }

  @Override
  public void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u) {
    for (int i = 0; i < dimensions; i++) {
      double[] position = q[x + i];
      double[] velocity = q[x + dimensions + i];
      double[] control = q[u + i];
      for (int j = 0; j < width; j++) {
        control[j] = h * (velocity[j] + 0.5 * h * position[j]);
        velocity[j] += h * position[j];
      }
    }
  }

  @Override
  public void addCurvature(int k, double[] memo, int at, double[] mu, double[][] q, int x, int u) {}
}

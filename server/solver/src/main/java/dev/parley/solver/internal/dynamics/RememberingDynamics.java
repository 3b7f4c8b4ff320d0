package dev.parley.solver.internal.dynamics;

/**
 * Adds states that hold some of the last step's controls, m⁺ = u, so that a control's rate of
 * change depends on one stage alone. They follow the model's own states.
 */
public final class RememberingDynamics implements Dynamics {
  private final Dynamics model;
  private final int own;
  private final int[] remembered;

  /** {@code remembered} are indexes of controls. */
  public RememberingDynamics(Dynamics model, int[] remembered) {
    this.model = model;
    this.remembered = remembered;
    own = model.stateSize();
  }

  @Override
  public int stateSize() {
    return own + remembered.length;
  }

  @Override
  public int controlSize() {
    return model.controlSize();
  }

  @Override
  public int memoSize() {
    return model.memoSize();
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    model.rate(z, x, u, rate);
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at) {
    model.step(z, x, u, next, to, memo, at);
    remember(z, u, next, to);
  }

  @Override
  public void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {
    model.lineariseAll(z, x, u, stride, memo, at, memoStride);
  }

  @Override
  public void pushForward(double[] memo, int at, double[] z, int x, int u, int to) {
    model.pushForward(memo, at, z, x, u, to);
    remember(z, u, z, to);
  }

  private void remember(double[] z, int u, double[] next, int to) {
    for (int i = 0; i < remembered.length; i++) {
      next[to + own + i] = z[u + remembered[i]];
    }
  }

  @Override
  public void pullBack(double[] memo, int at, double[] v, int x, int u) {
    model.pullBack(memo, at, v, x, u);
    pullBackMemory(v, x, u);
  }

  private void pullBackMemory(double[] v, int x, int u) {
    for (int i = 0; i < remembered.length; i++) {
      v[u + remembered[i]] += v[x + own + i];
      v[x + own + i] = 0;
    }
  }

  @Override
  public void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u) {
    model.pullBackColumns(memo, at, q, width, x, u);
    for (int i = 0; i < remembered.length; i++) {
      double[] memory = q[x + own + i];
      double[] control = q[u + remembered[i]];
      for (int j = 0; j < width; j++) {
        control[j] += memory[j];
        memory[j] = 0;
      }
    }
  }

  @Override
  public void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u) {
    model.pullBackRows(memo, at, q, from, to, x, u);
    for (int row = from; row < to; row++) {
      pullBackMemory(q[row], x, u);
    }
  }

  @Override
  public Curvature newCurvature() {
    return model.newCurvature();
  }
}

package dev.parley.solver.internal.dynamics;

/**
 * Adds states that hold some of the last step's controls, m⁺ = u, so that a control's rate of
 * change depends on one stage alone. They follow the model's own states.
 */
public final class RememberingDynamics implements Dynamics {
  private final Dynamics model;
  private final int own;
  private final Sparsity sparsity;
  private final int[] remembered;

  /** {@code remembered} are indexes of controls. */
  public RememberingDynamics(Dynamics model, int[] remembered) {
    this.model = model;
    this.remembered = remembered;
    own = model.sparsity().states;
    sparsity = model.sparsity().remembering(remembered);
  }

  @Override
  public Sparsity sparsity() {
    return sparsity;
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
    for (int i = 0; i < remembered.length; i++) {
      next[to + own + i] = z[u + remembered[i]];
    }
  }

  @Override
  public void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {
    model.lineariseAll(z, x, u, stride, memo, at, memoStride);
  }

  @Override
  public void curveAll(Curvatures all) {
    model.curveAll(all);
  }
}

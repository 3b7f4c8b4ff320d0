package dev.parley.solver.internal.dynamics;

/**
 * The step x⁺ = f(x, u), of one player, or of several whose rates are coupled, with A = ∂f/∂x and B
 * = ∂f/∂u.
 *
 * <p>Vectors are slices of flat arrays: {@code x} and {@code u} say where a state and a control
 * begin. Each step has a memo of {@link #memoSize} numbers at {@code memo[at]}, which {@link #step}
 * begins, {@link #linearise} completes, and the other methods read. The form of A and B is the
 * model's own, so that it can skip their zeros. An instance belongs to one thread at a time, and
 * never allocates.
 */
public interface Dynamics {
  int stateSize();

  int controlSize();

  int memoSize();

  /** Writes ẋ, which for a discrete model is its mean over a step, at {@code rate[x]}. */
  void rate(double[] z, int x, int u, double[] rate);

  /** Writes f(x, u) at {@code next[to]}. */
  void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at);

  /** Completes the memo of the last {@link #step} from this x and u. */
  default void linearise(double[] z, int x, int u, double[] memo, int at) {}

  /** {@link #linearise} at every step of a trajectory. */
  default void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {
    for (int stage = 0, from = at; stage + stride < z.length; stage += stride, from += memoStride) {
      linearise(z, stage + x, stage + u, memo, from);
    }
  }

  /** Writes A z_x + B z_u at {@code z[to]}. */
  void pushForward(double[] memo, int at, double[] z, int x, int u, int to);

  /** (v_x, v_u) ← (Aᵀ v_x, Bᵀ v_x). */
  void pullBack(double[] memo, int at, double[] v, int x, int u);

  /** {@link #pullBack} on each of the first {@code width} columns of q. */
  void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u);

  /** {@link #pullBack} on each of the rows {@code from} to {@code to − 1} of q. */
  void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u);

  /** One for each costate that is in use at the same time. */
  Curvature newCurvature();
}

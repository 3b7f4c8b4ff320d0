package dev.parley.solver.internal.dynamics;

/**
 * The step x⁺ = f(x, u), of one player, or of several whose rates are coupled, with A = ∂f/∂x and B
 * = ∂f/∂u.
 *
 * <p>Vectors are slices of flat arrays: {@code x} and {@code u} say where a state and a control
 * begin. Each step has a memo of {@link #memoSize} numbers at {@code memo[at]}, which {@link #step}
 * begins, {@link #lineariseAll} completes, and a {@link Jacobian} reads. Its {@link #sparsity} says
 * where A and B are in it. An instance belongs to one thread at a time, and never allocates.
 */
public interface Dynamics {
  Sparsity sparsity();

  int memoSize();

  /** Writes ẋ, which for a discrete model is its mean over a step, at {@code rate[x]}. */
  void rate(double[] z, int x, int u, double[] rate);

  /** Writes f(x, u) at {@code next[to]}. */
  void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at);

  /** Completes the memos of a trajectory, after its every {@link #step}. */
  default void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {}

  /** Writes the entries of ∇²(μᵀf) that the sparsity lists, at every step of a trajectory. */
  void curveAll(Curvatures curvatures);
}

package dev.parley.solver.internal.dynamics;

/** A differential equation ẋ = g(w), where w is the state followed by the inputs. */
public interface Rates {
  int stateSize();

  int inputSize();

  void rate(double[] w, double[] rate);

  /**
   * Sets the inputs in w, to be held for h, so as to stop in about this time. By default, coasts.
   */
  default void brake(double[] w, double seconds, double h) {}

  /** Adds ∂g_i/∂w_j to {@code jacobian[i][j]}. */
  void addJacobian(double[] w, double[][] jacobian);

  /** Adds ∇²(νᵀg) to both triangles of {@code hessian}. */
  void addCurvature(double[] w, double[] nu, double[][] hessian);
}

package dev.parley.solver.function;

/**
 * A twice differentiable function, which a game's expressions can call by name: in costs,
 * constraints and rates alike. It must give the same result for the same arguments, must not change
 * or keep them, and returns NaN outside its domain. Check it with {@link DerivativeCheck}.
 */
public interface SmoothFunction {
  /** How many arguments it takes, from 1 to 16. */
  int arity();

  double value(double[] arguments);

  /** ∂f/∂x_i. */
  double derivative(double[] arguments, int i);

  /** ∂²f/∂x_i∂x_j. */
  double secondDerivative(double[] arguments, int i, int j);
}

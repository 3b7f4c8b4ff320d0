package dev.parley.solver.internal.expression;

import dev.parley.solver.function.SmoothFunction;

/** A Java function's value, or its derivative in argument i, and then in j. −1 stands for none. */
record Call(SmoothFunction function, int i, int j) {
  double apply(double[] arguments) {
    if (i < 0) {
      return function.value(arguments);
    }
    return j < 0 ? function.derivative(arguments, i) : function.secondDerivative(arguments, i, j);
  }

  Call differentiate(int argument) {
    return i < 0
        ? new Call(function, argument, -1)
        : new Call(function, Math.min(i, argument), Math.max(i, argument));
  }
}

package dev.parley.solver.function;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Compares a function's derivatives with central differences. */
public final class DerivativeCheck {
  private static final double TOLERANCE = 1e-5;

  /** No one step suits every scale, so a derivative passes if any of these agrees with it. */
  private static final double[] STEPS = {1e-3, 1e-5, 1e-7};

  private DerivativeCheck() {}

  /**
   * Returns a sentence for each derivative that is wrong at this point, and none if all are right.
   */
  public static List<String> mistakes(SmoothFunction function, double... point) {
    if (point.length != function.arity()) {
      throw new IllegalArgumentException(
          "point: expected " + function.arity() + " numbers, got " + point.length);
    }
    List<String> mistakes = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      int first = i;
      compare("derivative " + i, function.derivative(point.clone(), i), function::value, point, i)
          .ifPresent(mistakes::add);
      for (int j = 0; j < point.length; j++) {
        compare(
                "second derivative " + i + ", " + j,
                function.secondDerivative(point.clone(), i, j),
                at -> function.derivative(at, first),
                point,
                j)
            .ifPresent(mistakes::add);
      }
    }
    return mistakes;
  }

  private static Optional<String> compare(
      String name, double claimed, ToDoubleFunction<double[]> of, double[] point, int along) {
    double measured = Double.NaN;
    for (double step : STEPS) {
      for (double h : new double[] {step, step * Math.abs(point[along])}) {
        double[] above = point.clone();
        double[] below = point.clone();
        above[along] += h;
        below[along] -= h;
        double width = above[along] - below[along];
        double high = of.applyAsDouble(above);
        double slope = (high - of.applyAsDouble(below)) / width;
        double rounding = step == STEPS[0] && h >= step ? 8 * Math.ulp(high) / width : 0;
        if (Math.abs(slope - claimed) <= TOLERANCE * Math.abs(claimed) + rounding + 1e-12) {
          return Optional.empty();
        }
        measured = h == STEPS[1] ? slope : measured;
      }
    }
    return Optional.of(name + " is " + claimed + ", but differences give " + measured);
  }
}

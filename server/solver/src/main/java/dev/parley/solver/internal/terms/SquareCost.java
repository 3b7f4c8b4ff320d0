package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;

/**
 * The commonest cost: g² for g = slope · w + a constant, with one variable w. It needs its program
 * at one step only, and its curvature never changes.
 */
final class SquareCost extends SmoothCost {
  private final int place;
  private final double slope;

  SquareCost(Formula formula, double[] prices, String description, int steps) {
    super(formula, prices, description, steps);
    place = formula.places[0];
    slope = formula.compiled.constantSlope;
  }

  static boolean fits(Formula formula) {
    return formula.squared
        && formula.kinks.isEmpty()
        && !formula.readsTime
        && !formula.jumps
        && Double.isFinite(formula.compiled.constantSlope);
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    if (last < first) {
      return;
    }
    int stride = point.layout.stride;
    Program value = formula.compiled.value;
    double atFirst = formula.binding.run(value, point.z, first * stride, true)[value.output(0)];
    double start = point.z[first * stride + place];
    double pull = 2 * slope * weightOn(agents[0], point.view());
    double sum = 0;
    for (int at = first * stride + place, end = (last + 1) * stride; at < end; at += stride) {
      double g = atFirst + slope * (point.z[at] - start);
      point.gradient[at] += pull * g;
      sum += g * g;
    }
    charge(point, sum, sum);
    markActive(point, first);
    markActive(point, last);
  }

  @Override
  public boolean addConstantCurvature(Layout layout, double[] diagonals) {
    for (int k = first; k <= last; k++) {
      diagonals[k * layout.stride + place] += 2 * weightFor(agents[0]) * slope * slope;
    }
    return true;
  }
}

package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;

/** A cost g or g², which each player pays with a weight of its own. Its merit has no kinks. */
sealed class SmoothCost extends FormulaTerm permits SquareCost {
  private final boolean squared;
  private final double[] prices;

  SmoothCost(Formula formula, double[] prices, String description, int steps) {
    super(0, formula, description, steps);
    squared = formula.squared;
    this.prices = prices;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    smoothKinks(point, multipliers, first, last);
    Program program = formula.compiled.firstOrder;
    double[][] r = run(program, point, first, last);
    double[] g = r[program.output(0)];
    double[] truth = truth(g);
    double sum = 0;
    double cost = 0;
    for (int k = first; k <= last; k++) {
      sum += squared ? g[k] * g[k] : g[k];
      cost += squared ? truth[k] * truth[k] : truth[k];
      slopes[k] = slopeAt(k, g[k], multipliers);
    }
    charge(point, cost, sum);
    accountForKinks(point, multipliers, g, first, last);
    addGradient(point, r, first, last);
    for (int k = first; k <= last; k++) {
      if (slopes[k] != 0 || hasSlope(r, k)) {
        markActive(point, k);
      }
    }
  }

  /** Given its true sum over the steps, and its smoothed one. */
  final void charge(Iterate point, double cost, double smoothed) {
    for (int player = 0; player < prices.length; player++) {
      point.cost[player] += prices[player] == 0 ? 0 : prices[player] * cost;
      point.penalty[player] +=
          prices[player] == 0 || smoothed == cost ? 0 : prices[player] * (smoothed - cost);
    }
    point.potential += weightInPotential(point.view()) * smoothed;
  }

  @Override
  double slopeAt(int k, double g, Multipliers multipliers) {
    return squared ? 2 * g : 1;
  }

  /** A hinge that is open has neither value nor slope, and joins no players. */
  private boolean hasSlope(double[][] r, int k) {
    for (int j = 1; j <= formula.places.length; j++) {
      if (r[formula.compiled.firstOrder.output(j)][k] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Gauss-Newton keeps what is constant or sure to curve upward. */
  @Override
  void addSmoothCurvature(int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    double weight = weightOn(agent, stage.view);
    if (squared) {
      boolean kept = weight > 0 || formula.compiled.rows.length == 0;
      addOuter(k, agent, stage, 2 * weight * (kept ? 1 : stage.curvature));
      addHessian(k, agent, stage, 2 * weight * value(k), stage.curvature, false);
    } else {
      addHessian(k, agent, stage, weight, formula.compiled.quadratic ? 1 : stage.curvature, true);
    }
  }

  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    prepare(point, first, last);
    for (int k = first; k <= last && first < point.layout.steps; k++) {
      for (int j = 0; squared && j < formula.places.length; j++) {
        addStiffness(point, stiffness, j, 2 * derivative(j, k) * derivative(j, k));
      }
      for (int e = 0; !squared && e < formula.compiled.rows.length; e++) {
        if (formula.compiled.rows[e] == formula.compiled.columns[e]) {
          addStiffness(point, stiffness, formula.compiled.rows[e], secondDerivative(e, k));
        }
      }
    }
  }

  private void addStiffness(Iterate point, double[] stiffness, int variable, double curvature) {
    double felt = prices[formula.owners[variable].index] * curvature / point.layout.steps;
    stiffness[formula.places[variable]] += felt > 0 && felt < 1e30 ? felt : 0;
  }
}

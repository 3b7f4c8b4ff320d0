package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import java.util.Arrays;

/**
 * A cost |g| or max(0, g), whose minimum is often at the kink, where Newton's method could not
 * stop. It is solved as a constraint would be whose multiplier is bounded by the cost's slopes:
 *
 * <pre>force = clamp(λ + ρ g),   merit = force · g − (force − λ)² / 2ρ</pre>
 */
final class KinkedCost extends FormulaTerm {
  /** What is left to gain at a kink is a first-order error, so it is held tighter than slack is. */
  private static final double STRICTNESS = 10;

  private final double[] prices;
  private final double highest;
  private final double lowest;

  /** {@code prices} are by player, and none is negative. */
  KinkedCost(Formula formula, boolean twoSided, double[] prices, String description, int steps) {
    super(1, formula, description, steps);
    this.prices = prices;
    highest = Arrays.stream(prices).max().orElseThrow();
    lowest = twoSided ? -highest : 0;
  }

  /** The factors on the force. */
  double[] shares() {
    return Arrays.stream(prices).map(price -> price / highest).toArray();
  }

  @Override
  public boolean isConstraint() {
    return false;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Program program = formula.compiled.firstOrder;
    double[][] r = run(program, point, first, last);
    double[] g = r[program.output(0)];
    double rho = multipliers.rho(this);
    double cost = 0;
    double work = 0;
    double change = 0;
    for (int k = first; k <= last; k++) {
      double lambda = multipliers.lambda[row(k)];
      double force = Math.max(lowest, Math.min(highest, lambda + rho * g[k]));
      cost += Math.max(lowest * g[k], highest * g[k]);
      work += force * g[k];
      change += 0.5 * (force - lambda) * (force - lambda) / rho;
      point.force[row(k)] = force;
      slopes[k] = force;
      markActive(point, k);
    }
    for (int player = 0; player < prices.length; player++) {
      double share = prices[player] / highest;
      point.cost[player] += share * cost;
      point.penalty[player] += share * (work - change - cost);
      point.slack[player] += STRICTNESS * share * (cost - work);
    }
    point.potential += weightInPotential(point.view()) * (work - change);
    point.dualChange += change;
    addGradient(point, r, first, last);
  }

  @Override
  public void addCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    double room = Math.min(highest - force, force - lowest);
    if (room > 0) {
      addOuter(
          k,
          agent,
          stage,
          weightOn(agent, stage.view) * stage.stiffness(multipliers.rho(this), room));
    }
    addHessian(k, agent, stage, weightOn(agent, stage.view) * force, stage.curvature, false);
  }
}

package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;

/** A user's constraint g ≤ 0, or g = 0. */
final class FormulaConstraint extends FormulaTerm {
  private final boolean equality;

  FormulaConstraint(Formula formula, boolean equality, String description, int steps) {
    super(1, formula, description, steps);
    this.equality = equality;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    int end =
        agents.length > 1 && !equality ? Math.min(last, point.view().interactionHorizon) : last;
    if (end < first) {
      return;
    }
    smoothKinks(point, multipliers, first, end);
    Program value = formula.compiled.value;
    double[] g = run(value, point, first, end)[value.output(0)];
    double[] truth = truth(g);
    for (int k = first; k <= end; k++) {
      double c = inDomain(g[k]);
      slopes[k] =
          equality
              ? imposeEquality(point, multipliers, k, c, inDomain(truth[k]))
              : imposeInequality(point, multipliers, k, c, inDomain(truth[k]));
    }
    accountForKinks(point, multipliers, g, first, end);
    if (isActive(point)) {
      int from = firstActive(point);
      int to = lastActive(point);
      addGradient(point, run(formula.compiled.firstOrder, point, from, to), from, to);
    }
  }

  /** −∞ would pass for slack, but is as far outside the domain as NaN is. */
  private static double inDomain(double g) {
    return g == Double.NEGATIVE_INFINITY ? Double.NaN : g;
  }

  @Override
  double slopeAt(int k, double g, Multipliers multipliers) {
    double c = g - multipliers.violations.allowance(row(k));
    double force = multipliers.lambda[row(k)] + multipliers.rho(this) * c;
    return equality ? force : Math.max(0, force);
  }

  @Override
  void addSmoothCurvature(int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    double rho = multipliers.rho(this);
    if (equality || force > 0) {
      addOuter(
          k,
          agent,
          stage,
          weightOn(agent, stage.view)
              * (equality
                  ? stage.stiffening * rho + stage.stiffnessPerForce * Math.abs(force)
                  : stage.stiffness(rho, force)));
      addHessian(k, agent, stage, weightOn(agent, stage.view) * force, stage.curvature, true);
    } else if (stage.view.barrier) {
      addOuter(
          k,
          agent,
          stage,
          weightOn(agent, stage.view)
              * barrierStiffness(stage.view, multipliers, multipliers.lambda[row(k)], -value(k)));
    }
  }

  @Override
  public boolean isEquality() {
    return equality;
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    Program program = formula.compiled.firstOrder;
    double[][] r = run(program, point, k, k);
    facet.value = r[program.output(0)][k];
    for (int j = 0; j < formula.places.length; j++) {
      facet.gradient[k * point.layout.stride + formula.places[j]] += r[program.output(1 + j)][k];
    }
  }
}

package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.ControlRates;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * A bound on (u_k − u_(k−1)) / dt, from step 1 on. That of step 0 is one of the control's own
 * limits.
 */
final class RateLimit extends Term {
  private final int control;
  private final int memory;
  private final double scale;
  private final double bound;
  private final double rateStiffness;

  /**
   * For one of {@link ControlRates#counted}. The sign is 1 for its upper bound, and −1 for its
   * lower.
   */
  RateLimit(Agent agent, int counted, int sign, Layout layout) {
    super(1, agent);
    int c = agent.rates.counted[counted];
    control = agent.controlAt + c;
    memory = agent.memoryAt + counted;
    scale = sign / layout.dt;
    bound = sign > 0 ? agent.rates.max[c] : -agent.rates.min[c];
    rateStiffness = agent.rates.weights[c] / layout.dt;
    last = layout.steps - 1;
  }

  private double excess(Iterate point, int k) {
    int at = k * point.layout.stride;
    return scale * (point.z[at + control] - point.z[at + memory]) - bound;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    for (int k = 1; k <= last; k++) {
      double force = imposeInequality(point, multipliers, k, excess(point, k));
      if (force != 0) {
        point.gradient[k * point.layout.stride + control] += scale * force;
        point.gradient[k * point.layout.stride + memory] -= scale * force;
      }
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    double stiffness =
        force > 0
            ? stage.stiffness(multipliers.rho(this), force)
            : barrierStiffness(
                stage.view, multipliers, multipliers.lambda[row(k)], -excess(point, k));
    stage.addSpring(control, memory, scale * scale * stiffness);
  }

  @Override
  public double compliance(Compliance compliance, Iterate point) {
    return scale * scale / (1 / compliance.of(control) + rateStiffness);
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    facet.value = excess(point, k);
    facet.gradient[k * point.layout.stride + control] = scale;
    facet.gradient[k * point.layout.stride + memory] = -scale;
  }
}

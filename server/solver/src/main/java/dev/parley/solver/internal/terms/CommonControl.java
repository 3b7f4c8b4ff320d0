package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** The constraint that two twins have one control in common, until the branches part. */
final class CommonControl extends Term {
  private final int one;
  private final int other;

  CommonControl(Agent trunk, Agent twin, int control, int steps) {
    super(1, trunk, twin);
    one = trunk.controlAt + control;
    other = twin.controlAt + control;
    first = 0;
    last = steps - 1;
  }

  private double difference(Iterate point, int k) {
    return point.z[k * point.layout.stride + one] - point.z[k * point.layout.stride + other];
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    for (int k = 0; k <= last; k++) {
      double force = imposeEquality(point, multipliers, k, difference(point, k));
      point.gradient[k * point.layout.stride + one] += force;
      point.gradient[k * point.layout.stride + other] -= force;
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double stiffness =
        stage.stiffening * multipliers.rho(this)
            + stage.stiffnessPerForce * Math.abs(point.force[row(k)]);
    int own = stage.local[owner == agents[0] ? one : other];
    int theirs = stage.local[owner == agents[0] ? other : one];
    stage.matrix[own][own] += stiffness;
    if (theirs >= 0) {
      stage.matrix[own][theirs] -= stiffness;
    }
  }

  @Override
  public double compliance(Compliance compliance, Iterate point) {
    return compliance.of(one) + compliance.of(other);
  }

  @Override
  public boolean isEquality() {
    return true;
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    facet.value = difference(point, k);
    facet.gradient[k * point.layout.stride + one] = 1;
    facet.gradient[k * point.layout.stride + other] = -1;
  }
}

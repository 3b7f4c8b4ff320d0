package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** A bound on one state component. Equal lower and upper bounds make an equality. */
final class StateLimit extends Term {
  enum Kind {
    MIN,
    MAX,
    EQUAL
  }

  private final Agent agent;
  private final int component;
  private final Kind kind;
  private final double bound;

  StateLimit(Agent agent, int component, Kind kind, double bound) {
    super(1, agent);
    this.agent = agent;
    this.component = component;
    this.kind = kind;
    this.bound = bound;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Layout layout = point.layout;
    double localBound = bound - layout.offset(agent, component);
    double sign = kind == Kind.MIN ? -1 : 1;
    for (int k = 1; k <= layout.steps; k++) {
      int at = k * layout.stride + agent.stateAt + component;
      double c = sign * (point.z[at] - localBound);
      double force =
          kind == Kind.EQUAL
              ? imposeEquality(point, multipliers, k, c)
              : imposeInequality(point, multipliers, k, c);
      point.gradient[at] += sign * force;
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    double rho = multipliers.rho(this);
    if (kind == Kind.EQUAL) {
      stage.addDiagonal(
          agent.stateAt + component,
          stage.stiffening * rho + stage.stiffnessPerForce * Math.abs(force));
    } else if (force > 0) {
      stage.addDiagonal(agent.stateAt + component, stage.stiffness(rho, force));
    }
  }

  @Override
  public double compliance(Compliance compliance, Iterate point) {
    return compliance.of(agent.stateAt + component);
  }

  @Override
  public boolean isEquality() {
    return kind == Kind.EQUAL;
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    int at = k * point.layout.stride + agent.stateAt + component;
    facet.gradient[at] = kind == Kind.MIN ? -1 : 1;
    facet.value =
        facet.gradient[at] * (point.z[at] - (bound - point.layout.offset(agent, component)));
  }
}

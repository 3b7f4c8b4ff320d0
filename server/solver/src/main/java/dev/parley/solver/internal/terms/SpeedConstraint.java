package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;

/** The constraint that a player keeps to its route's speed limits. */
final class SpeedConstraint extends RuleConstraint {
  private final double[] bounds;
  private final int place;

  SpeedConstraint(Agent agent, SpeedZones zones) {
    super(agent);
    bounds = zones.bounds;
    place = agent.stateAt + agent.component("speed");
  }

  @Override
  boolean holdsAt(int k) {
    return bounds[k] < Double.POSITIVE_INFINITY;
  }

  @Override
  double value(Iterate point, int k) {
    return point.z[k * point.layout.stride + place] - bounds[k];
  }

  @Override
  void addGradient(Iterate point, int k, double scale, double[] gradient) {
    gradient[k * point.layout.stride + place] += scale;
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    if (force > 0) {
      stage.addDiagonal(place, stage.stiffness(multipliers.rho(this), force));
    }
  }

  @Override
  public double compliance(Compliance compliance, Iterate point) {
    return compliance.of(place);
  }
}

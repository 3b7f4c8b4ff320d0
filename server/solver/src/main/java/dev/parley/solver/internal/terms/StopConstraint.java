package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;

/** The constraint that a player keeps behind a closed stop line: t · (p − q) ≤ 0. */
final class StopConstraint extends RuleConstraint {
  private final StopDecision stop;
  private final Point origin;

  /** {@code origin} is the route's. */
  StopConstraint(Agent agent, StopDecision stop, Point origin) {
    super(agent);
    this.stop = stop;
    this.origin = origin;
  }

  @Override
  boolean holdsAt(int k) {
    return stop.holdsAt(k);
  }

  @Override
  double value(Iterate point, int k) {
    int at = point.layout.positionAt(agent, k);
    double[] local = point.layout.origin;
    return stop.cos * (point.position[at] + (local[0] - origin.x()) - stop.x)
        + stop.sin * (point.position[at + 1] + (local[1] - origin.y()) - stop.y)
        - stop.leewayAt(k);
  }

  @Override
  void addGradient(Iterate point, int k, double scale, double[] gradient) {
    point.push(gradient, agent, k, scale, stop.cos, stop.sin, 0);
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    if (force > 0) {
      double stiffness = stage.stiffness(multipliers.rho(this), force);
      stage.addPositionBlock(agent, agent, stiffness, 0, stop.cos, stop.sin, 0);
    }
  }
}

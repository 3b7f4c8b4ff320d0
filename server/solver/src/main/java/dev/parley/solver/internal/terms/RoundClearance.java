package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * The constraint that a player stays out of a cylinder with the unit axis a, or a sphere, for which
 * a = 0: r + R − ‖(I − aaᵀ)(p − centre)‖ ≤ 0.
 */
final class RoundClearance extends Term {
  private final Agent agent;
  private final Point centre;
  private final Point axis;
  private final double radii;

  // The player's offset from the centre line, as of the last call of squaredDistance().
  private double dx;
  private double dy;
  private double dz;

  RoundClearance(Agent agent, Point centre, Point axis, double radius) {
    super(1, agent);
    this.agent = agent;
    this.centre = centre;
    this.axis = axis;

    radii = radius + agent.radius;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    for (int k = 1, last = point.view().interactionHorizon; k <= last; k++) {
      double reach = radii + point.layout.margin[k];
      double squared = squaredDistance(point, k);
      if (squared >= reach * reach && multipliers.lambda[row(k)] == 0) {
        continue;
      }
      double distance = Math.sqrt(squared);
      double force = imposeInequality(point, multipliers, k, reach - distance);
      point.push(agent, k, -force / distance, dx, dy, dz);
      point.overlap = Math.max(point.overlap, 1 - distance / reach);
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    if (force > 0) {
      double inverse = 1 / Math.sqrt(squaredDistance(point, k));
      double along = stage.stiffness(multipliers.rho(this), force);
      double across = -stage.curvature * force * inverse;
      stage.addPositionBlock(agent, agent, along, across, dx * inverse, dy * inverse, dz * inverse);
      stage.addPositionBlock(agent, agent, -across, 0, axis.x(), axis.y(), axis.z());
    } else if (stage.view.barrier && multipliers.lambda[row(k)] > 0) {
      double distance = Math.sqrt(squaredDistance(point, k));
      double along =
          barrierStiffness(
              stage.view,
              multipliers,
              multipliers.lambda[row(k)],
              distance - radii - point.layout.margin[k]);
      stage.addPositionBlock(agent, agent, along, 0, dx / distance, dy / distance, dz / distance);
    }
  }

  private double squaredDistance(Iterate point, int k) {
    int at = point.layout.positionAt(agent, k);
    double[] origin = point.layout.origin;
    dx = point.position[at] - (centre.x() - origin[0]);
    dy = point.position[at + 1] - (centre.y() - origin[1]);
    dz = point.position[at + 2] - (centre.z() - origin[2]);
    double squared = removeAxialPart();
    if (squared == 0) {
      // Dead centre has no way out, so stand a hair to one side.
      dx = 1e-12 * radii * (axis.y() + axis.z() + 0.6);
      dy = 1e-12 * radii * (0.8 - axis.x());
      squared = removeAxialPart();
    }
    return squared;
  }

  private double removeAxialPart() {
    double axial = dx * axis.x() + dy * axis.y() + dz * axis.z();
    dx -= axial * axis.x();
    dy -= axial * axis.y();
    dz -= axial * axis.z();
    return dx * dx + dy * dy + dz * dz;
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    double distance = Math.sqrt(squaredDistance(point, k));
    facet.value = radii + point.layout.margin[k] - distance;
    point.push(facet.gradient, agent, k, -1 / distance, dx, dy, dz);
  }
}

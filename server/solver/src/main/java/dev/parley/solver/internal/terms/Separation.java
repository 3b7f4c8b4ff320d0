package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;

/** The shared constraint that two players do not touch: r + r′ − ‖p − p′‖ ≤ 0. */
final class Separation extends PairTerm {
  private final double radii;

  Separation(Agent one, Agent other) {
    super(1, one, other);
    radii = one.radius + other.radius;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    if (multipliers.isIdle(this)
        && point.staysApart(one, other, radii + point.layout.margin[last])) {
      return;
    }
    for (int k = 1, end = point.view().interactionHorizon; k <= end; k++) {
      double reach = radii + point.layout.margin[k];
      if (squaredDistance(point, k) >= reach * reach && multipliers.lambda[row(k)] == 0) {
        continue;
      }
      double overlap = reach - distance(point, k);
      double force = imposeInequality(point, multipliers, k, overlap);
      repel(
          point,
          point.gradient,
          k,
          weightOn(one, point.view()) * force,
          weightOn(other, point.view()) * force);
      point.overlap = Math.max(point.overlap, overlap / reach);
    }
  }

  @Override
  public void addCurvature(
      int k, Agent agent, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    if (force > 0) {
      double distance = distance(point, k);
      addSpring(
          stage,
          agent,
          weightOn(agent, stage.view) * stage.stiffness(multipliers.rho(this), force),
          weightOn(agent, stage.view) * force,
          distance);
    } else if (stage.view.barrier && multipliers.lambda[row(k)] > 0) {
      double distance = distance(point, k);
      double slack = distance - radii - point.layout.margin[k];
      addSpring(
          stage,
          agent,
          weightOn(agent, stage.view)
              * barrierStiffness(stage.view, multipliers, multipliers.lambda[row(k)], slack),
          0,
          distance);
    }
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    facet.value = radii + point.layout.margin[k] - distance(point, k);
    repel(point, facet.gradient, k, 1, 1);
  }
}

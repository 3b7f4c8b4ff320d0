package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** The constraint that a player stays on the free side of a plane: r − nᵀ(p − q) ≤ 0. */
final class WallClearance extends Term {
  private final Agent agent;
  private final Disc disc;
  private final Obstacle.Wall wall;

  WallClearance(Disc disc, Obstacle.Wall wall) {
    super(1, disc.agent);
    this.disc = disc;
    agent = disc.agent;
    this.wall = wall;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Point n = wall.normal();
    for (int k = 1; k <= last; k++) {
      double force = imposeInequality(point, multipliers, k, depth(point, k));
      if (force > 0) {
        disc.push(point, point.gradient, k, -force, n.x(), n.y(), n.z());
      }
    }
  }

  private double depth(Iterate point, int k) {
    Layout layout = point.layout;
    Point n = wall.normal();
    Point q = wall.point();
    return agent.radius
        + layout.margin[k]
        + n.x() * (q.x() - layout.origin[0] - disc.centre(point, k, 0))
        + n.y() * (q.y() - layout.origin[1] - disc.centre(point, k, 1))
        + n.z() * (q.z() - layout.origin[2] - disc.centre(point, k, 2));
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  @Override
  public void linearise(int k, int side, Iterate point, Multipliers multipliers, Facet facet) {
    Point n = wall.normal();
    facet.value = depth(point, k);
    disc.push(point, facet.gradient, k, -1, n.x(), n.y(), n.z());
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    if (force > 0) {
      Point n = wall.normal();
      disc.addBend(point, k, stage, -force * n.x(), -force * n.y());
      disc.addBlock(
          point, k, stage, stage.stiffness(multipliers.rho(this), force), 0, n.x(), n.y(), n.z());
    }
  }
}

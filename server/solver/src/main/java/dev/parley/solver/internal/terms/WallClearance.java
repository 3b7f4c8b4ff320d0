package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;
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
    Layout layout = point.layout;
    Point n = wall.normal();
    Point q = wall.point();
    double[] origin = layout.origin;
    double level =
        agent.radius
            + n.x() * (q.x() - origin[0])
            + n.y() * (q.y() - origin[1])
            + n.z() * (q.z() - origin[2]);
    double[] p = point.position;
    for (int k = 1; k <= layout.steps; k++) {
      int at = layout.positionAt(agent, k);
      double c =
          level
              + layout.margin[k]
              - (n.x() * disc.centre(point, k, 0)
                  + n.y() * disc.centre(point, k, 1)
                  + n.z() * p[at + 2]);
      double force = imposeInequality(point, multipliers, k, c);
      if (force > 0) {
        disc.push(point, k, -force, n.x(), n.y(), n.z());
      }
    }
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

package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * The constraint that a disc does not pass right through a wall that one boundary makes. Every step
 * after such a passage is held to the face by which it went in, and so drawn back. It never pushes
 * on a plan that has no passage, so that such a plan is a solution with it or without.
 */
final class WallPassage extends Term {
  private final BoundarySweep sweep;
  private final Polyline line;
  private final Disc disc;

  WallPassage(BoundarySweep sweep) {
    super(1, sweep.disc.agent);
    this.sweep = sweep;
    line = sweep.line;
    disc = sweep.disc;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    if (sweep.passages.length == 0) {
      sweep.run(point, 0);
    }
    for (int k = 1; k <= last; k++) {
      int face = sweep.walls[k];
      if (face == BoundarySweep.NONE) {
        imposeInequality(point, multipliers, k, BoundarySweep.released(this, multipliers, k));
        continue;
      }
      double side = line.side(face, disc.centre(point, k, 0), disc.centre(point, k, 1));
      double force = imposeInequality(point, multipliers, k, disc.agent.radius - side);
      point.feature[row(k)] = face;
      disc.push(point, point.gradient, k, -force, line.normalX(face), line.normalY(face), 0);
    }
  }

  @Override
  public boolean hasFacets() {
    return true;
  }

  /** It has no edge to stop at: it is either far from holding, or there is no passage. */
  @Override
  public int facet(Iterate point, int k, int which) {
    return -1;
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double force = point.force[row(k)];
    if (force > 0) {
      double nx = line.normalX(point.feature[row(k)]);
      double ny = line.normalY(point.feature[row(k)]);
      disc.addBend(point, k, stage, -force * nx, -force * ny);
      disc.addBlock(point, k, stage, stage.stiffness(multipliers.rho(this), force), 0, nx, ny, 0);
    }
  }
}

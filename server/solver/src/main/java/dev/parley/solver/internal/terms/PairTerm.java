package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** A term that pushes two players apart, and depends only on the distance between them. */
abstract class PairTerm extends Term {
  final Agent one;
  final Agent other;

  // The unit vector from the second player to the first, as of the last call of distance().
  private double nx;
  private double ny;
  private double nz;

  PairTerm(int rows, Agent one, Agent other) {
    super(rows, one, other);
    this.one = one;
    this.other = other;
  }

  @Override
  public final boolean allowsCuts() {
    return true;
  }

  final double squaredDistance(Iterate point, int k) {
    double[] p = point.position;
    int a = point.layout.positionAt(one, k);
    int b = point.layout.positionAt(other, k);
    double dx = p[a] - p[b];
    double dy = p[a + 1] - p[b + 1];
    double dz = p[a + 2] - p[b + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  final double distance(Iterate point, int k) {
    double distance = Math.sqrt(squaredDistance(point, k));
    if (distance == 0) {
      // Any direction parts them. This one lies in every player's plane.
      nx = 0.6;
      ny = 0.8;
      nz = 0;
      return 0;
    }
    double[] p = point.position;
    int a = point.layout.positionAt(one, k);
    int b = point.layout.positionAt(other, k);
    double inverse = 1 / distance;
    nx = (p[a] - p[b]) * inverse;
    ny = (p[a + 1] - p[b + 1]) * inverse;
    nz = (p[a + 2] - p[b + 2]) * inverse;
    return distance;
  }

  /** Adds the gradients of the forces that repel each player, after {@link #distance}. */
  final void repel(Iterate point, double[] gradient, int k, double onFirst, double onSecond) {
    point.push(gradient, one, k, -onFirst, nx, ny, nz);
    point.push(gradient, other, k, onSecond, nx, ny, nz);
  }

  /** ∇²φ(d) = φ″ nnᵀ + φ′ (I − nnᵀ) / d with φ′ = −force, after {@link #distance}. */
  final void addSpring(Stage stage, Agent agent, double stiffness, double force, double distance) {
    double across = distance > 0 ? -stage.curvature * force / distance : 0;
    stage.addPositionBlock(agent, agent, stiffness, across, nx, ny, nz);
    stage.addPositionBlock(agent, agent == one ? other : one, -stiffness, -across, nx, ny, nz);
  }
}

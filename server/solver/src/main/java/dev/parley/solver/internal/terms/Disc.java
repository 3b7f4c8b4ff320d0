package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Stage;

/** One of the discs that cover a player. Its centre is p + offset · (cos θ, sin θ). */
final class Disc {
  final Agent agent;
  private final double offset;

  Disc(Agent agent, int index) {
    this.agent = agent;
    offset = agent.cover.offset(index);
  }

  /** The centre's coordinate at step k, along x (0), y (1) or z (2). */
  double centre(Iterate point, int k, int axis) {
    int at = point.layout.positionAt(agent, k) + axis;
    return offset == 0 ? point.position[at] : point.position[at] + offset * point.facing[at];
  }

  /** How fast (x, y) · centre grows with the heading. */
  private double lever(Iterate point, int k, double x, double y) {
    int at = point.layout.positionAt(agent, k);
    return offset * (y * point.facing[at] - x * point.facing[at + 1]);
  }

  /** The second derivative of (x, y) · centre in the heading. */
  double bend(Iterate point, int k, double x, double y) {
    int at = point.layout.positionAt(agent, k);
    return offset == 0 ? 0 : -offset * (x * point.facing[at] + y * point.facing[at + 1]);
  }

  /** Adds the gradient of {@code scale · (x, y, z) · centre} at step k. */
  void push(Iterate point, double[] gradient, int k, double scale, double x, double y, double z) {
    addGradient(
        point,
        k,
        scale * x,
        scale * y,
        scale * z,
        gradient,
        k * point.layout.stride + agent.stateAt);
  }

  /**
   * Adds the gradient of (x, y, z) · centre at step k to the states that begin at {@code
   * vector[at]}.
   */
  void addGradient(Iterate point, int k, double x, double y, double z, double[] vector, int at) {
    vector[at] += x;
    vector[at + 1] += y;
    if (agent.dimensions == 3) {
      vector[at + 2] += z;
    }
    if (offset != 0) {
      vector[at + agent.heading] += lever(point, k, x, y);
    }
  }

  /** Adds the curvature {@code along · nnᵀ + across · (I − nnᵀ)} in the centre. */
  void addBlock(
      Iterate point,
      int k,
      Stage stage,
      double along,
      double across,
      double nx,
      double ny,
      double nz) {
    stage.addPositionBlock(agent, agent, along, across, nx, ny, nz);
    if (offset != 0) {
      double ex = lever(point, k, 1, 0);
      double ey = lever(point, k, 0, 1);
      double normal = (along - across) * (nx * ex + ny * ey);
      int x = stage.local[agent.stateAt];
      int heading = x + agent.heading;
      for (int axis = 0; axis < agent.dimensions; axis++) {
        double entry =
            axis == 0
                ? normal * nx + across * ex
                : axis == 1 ? normal * ny + across * ey : normal * nz;
        stage.matrix[x + axis][heading] += entry;
        stage.matrix[heading][x + axis] += entry;
      }
      stage.matrix[heading][heading] += normal * (nx * ex + ny * ey) + across * offset * offset;
    }
  }

  /**
   * Adds the curvature that comes of the centre's turning about the player, under the gradient (x,
   * y).
   */
  void addBend(Iterate point, int k, Stage stage, double x, double y) {
    if (offset != 0) {
      stage.addDiagonal(agent.stateAt + agent.heading, stage.curvature * bend(point, k, x, y));
    }
  }
}

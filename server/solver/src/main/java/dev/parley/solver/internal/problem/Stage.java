package dev.parley.solver.internal.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of one stage of a Newton step, for one group of players: their states, then their
 * controls. A row is the derivative of its owner's gradient.
 */
public final class Stage {
  public final double[][] matrix;

  /** For each place in a stage of the trajectory, its row and column here, or −1. */
  public final int[] local;

  /** The right-hand side, in the matrix's order. */
  public final double[] vector;

  /**
   * D_k in the place of x_(k+1), or null along a rollout. A term that spans two steps needs them.
   */
  public double @Nullable [] defects;

  /** The share of second derivatives to include: 0 for Gauss-Newton, 1 for Newton. */
  public double curvature;

  public View view;

  /** Whether each facet that pushes adds ρ aaᵀ, and no more, as an active-set step needs. */
  public boolean byFacet;

  /** The factor on ρ in the curvature of a constraint that pushes. */
  public double stiffening = 1;

  /**
   * Zero for a Newton step. When testing for a minimum, the reciprocal of the distance over which
   * an active constraint's force counts as holding.
   */
  public double stiffnessPerForce;

  /** Hears the blocks that have no place in the matrix. */
  public interface Overflow {
    void add(Agent row, Agent column, double along, double across, double nx, double ny, double nz);
  }

  private final @Nullable Overflow overflow;

  public Stage(Problem problem) {
    this(problem, null);
  }

  /** With an overflow, it has no matrix. */
  public Stage(Problem problem, @Nullable Overflow overflow) {
    Layout layout = problem.layout;
    view = problem.exact;
    this.overflow = overflow;
    matrix = new double[overflow == null ? layout.stride : 0][layout.stride];
    local = new int[layout.stride];
    vector = new double[layout.stride];
    Arrays.fill(local, -1);
  }

  /** The second derivative along an active inequality's gradient. */
  public double stiffness(double rho, double force) {
    return stiffnessPerForce == 0 ? stiffening * rho : stiffnessPerForce * force;
  }

  /** Adds the curvature of ½ stiffness · (a − b)², for the variables at two places. */
  public void addSpring(int a, int b, double stiffness) {
    addDiagonal(a, stiffness);
    addDiagonal(b, stiffness);
    matrix[local[a]][local[b]] -= stiffness;
    matrix[local[b]][local[a]] -= stiffness;
  }

  public void addDiagonal(int place, double value) {
    matrix[local[place]][local[place]] += value;
  }

  /**
   * Adds {@code along · nnᵀ + across · (I − nnᵀ)} to the block of two players' positions, if the
   * second is in the group.
   */
  public void addPositionBlock(
      Agent row, Agent column, double along, double across, double nx, double ny, double nz) {
    int i = local[row.stateAt];
    int j = local[column.stateAt];
    if (j < 0) {
      if (overflow != null) {
        overflow.add(row, column, along, across, nx, ny, nz);
      }
      return;
    }
    double scale = along - across;
    matrix[i][j] += scale * nx * nx + across;
    matrix[i][j + 1] += scale * nx * ny;
    matrix[i + 1][j] += scale * nx * ny;
    matrix[i + 1][j + 1] += scale * ny * ny + across;
    if (column.dimensions == 3) {
      matrix[i][j + 2] += scale * nx * nz;
      matrix[i + 1][j + 2] += scale * ny * nz;
    }
    if (row.dimensions == 3) {
      matrix[i + 2][j] += scale * nx * nz;
      matrix[i + 2][j + 1] += scale * ny * nz;
      if (column.dimensions == 3) {
        matrix[i + 2][j + 2] += scale * nz * nz + across;
      }
    }
  }
}

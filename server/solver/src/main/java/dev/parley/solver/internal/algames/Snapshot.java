package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Iterate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best solution of a search so far. */
final class Snapshot {
  private final Solution solution;
  private final double[] z;
  private final double[] lambda;

  private int rank;
  private double level;
  private double residual;
  private double score;
  private double cost;
  private @Nullable Ending ending;

  Snapshot(Solution solution) {
    this.solution = solution;
    z = new double[solution.layout.size()];
    lambda = new double[solution.problem.multiplierCount];
  }

  void clear() {
    ending = null;
  }

  /**
   * Keeps the solution if it is the best yet, and returns whether it is: a feasible plan of lower
   * cost, else one of less violation.
   */
  boolean offer(Ending how, boolean feasible) {
    Iterate point = solution.point;
    double value = feasible ? point.totalCost() : point.violation;
    int standing = !point.isFinite() ? 4 : feasible ? 1 : how == Ending.INFEASIBLE ? 2 : 3;
    if (ending != null
        && (standing == rank ? !isClearlyBetter(value, point.totalCost()) : standing > rank)) {
      return false;
    }
    cost = point.totalCost();
    ending = how;
    rank = standing;
    score = value;
    level = solution.multipliers.level;
    residual = point.residual;
    System.arraycopy(point.z, 0, z, 0, z.length);

    System.arraycopy(solution.multipliers.lambda, 0, lambda, 0, lambda.length);
    return true;
  }

  /** Rounding must never pick between equals. */
  private boolean isClearlyBetter(double value, double itsCost) {
    double tie = 0.01 * Math.abs(score);
    return value < score - tie || (value <= score + tie && itsCost < cost - 0.1 * Math.abs(cost));
  }

  boolean isEmpty() {
    return ending == null;
  }

  /** Whether it is a point of least violation. */
  boolean isStalled() {
    return ending != null && rank == 2;
  }

  /** Gives an iterate the trajectory and returns its residual. */
  double copyTo(Iterate iterate) {
    System.arraycopy(z, 0, iterate.z, 0, z.length);
    return residual;
  }

  Ending ending() {
    return Objects.requireNonNull(ending);
  }

  void restore() {
    Iterate point = solution.point;
    System.arraycopy(z, 0, point.z, 0, z.length);

    System.arraycopy(lambda, 0, solution.multipliers.lambda, 0, lambda.length);
    solution.multipliers.level = level;
    solution.multipliers.markAllInUse();
    solution.rollOut();
    solution.policy.clear();
    solution.measure(point);
    point.residual = residual;
  }
}

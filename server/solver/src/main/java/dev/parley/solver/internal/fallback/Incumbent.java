package dev.parley.solver.internal.fallback;

import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Variables;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best solution of a search so far. */
public final class Incumbent {
  private final Workspace workspace;
  private final Variables variables;
  private final double[] z;
  private final double[] lambda;

  private int rank;
  private double level;
  private double residual;
  private double score;
  private double cost;
  private @Nullable Termination termination;

  public Incumbent(Workspace workspace) {
    this.workspace = workspace;
    variables = workspace.variables;
    z = new double[variables.layout.size()];
    lambda = new double[variables.problem.multiplierCount];
  }

  public void clear() {
    termination = null;
  }

  /**
   * Keeps the solution if it is the best yet, and returns whether it is: a feasible plan of lower
   * cost, else one of less violation.
   */
  public boolean offer(Termination how, boolean feasible) {
    Iterate point = variables.point;
    double value = feasible ? point.totalCost() : point.violation;
    int standing = !point.isFinite() ? 4 : feasible ? 1 : how == Termination.INFEASIBLE ? 2 : 3;
    if (termination != null
        && (standing == rank ? !isClearlyBetter(value, point.totalCost()) : standing > rank)) {
      return false;
    }
    cost = point.totalCost();
    termination = how;
    rank = standing;
    score = value;
    level = variables.multipliers.level;
    residual = point.residual;
    System.arraycopy(point.z, 0, z, 0, z.length);

    System.arraycopy(variables.multipliers.lambda, 0, lambda, 0, lambda.length);
    return true;
  }

  /** Rounding must never pick between equals. */
  private boolean isClearlyBetter(double value, double itsCost) {
    double tie = 0.01 * Math.abs(score);
    return value < score - tie || (value <= score + tie && itsCost < cost - 0.1 * Math.abs(cost));
  }

  /** Whether the point violates the constraints far less than it does. */
  public boolean isFarWorseThanPoint() {
    return isEmpty() || (rank > 1 && variables.point.violation < 0.5 * score);
  }

  boolean isEmpty() {
    return termination == null;
  }

  /** Whether it is a point of least violation. */
  public boolean isLeastViolation() {
    return termination != null && rank == 2;
  }

  /** Gives an iterate the trajectory and returns its residual. */
  double copyTo(Iterate iterate) {
    iterate.copyTrajectory(z);
    return residual;
  }

  public Termination termination() {
    return Objects.requireNonNull(termination);
  }

  public void restore() {
    Iterate point = variables.point;
    point.copyTrajectory(z);

    System.arraycopy(lambda, 0, variables.multipliers.lambda, 0, lambda.length);
    variables.multipliers.level = level;
    variables.multipliers.markAllInUse();
    variables.rollOut(variables.problem.exact);
    workspace.measureWithoutFeedback(point);
    point.residual = residual;
  }
}

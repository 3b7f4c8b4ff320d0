package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/** Settings that bound a solve's work, or make convergence stricter. Zero means the default. */
public final class SolverSettings {
  private static final int DEFAULT_NEWTON_STEPS = 2000;
  private static final double PROMISED_VIOLATION = 1e-3;
  private static final double PROMISED_RESIDUAL = 1e-2;

  private final int maxNewtonSteps;
  private final double violationTolerance;
  private final double residualTolerance;

  private SolverSettings(Builder from) {
    if (from.maxNewtonSteps < 0) {
      throw new InvalidInputException(
          "max_newton_steps", "expected a positive count, got " + from.maxNewtonSteps);
    }
    maxNewtonSteps = from.maxNewtonSteps == 0 ? DEFAULT_NEWTON_STEPS : from.maxNewtonSteps;
    violationTolerance =
        tighten("violation_tolerance", from.violationTolerance, PROMISED_VIOLATION);
    residualTolerance = tighten("residual_tolerance", from.residualTolerance, PROMISED_RESIDUAL);
  }

  public static Builder builder() {
    return new Builder();
  }

  private static double tighten(String field, double tolerance, double promised) {
    if (Require.number(field, tolerance, Range.NOT_NEGATIVE) > promised) {
      throw new InvalidInputException(field, "expected at most " + promised + ", got " + tolerance);
    }
    return tolerance == 0 ? promised : tolerance;
  }

  public int maxNewtonSteps() {
    return maxNewtonSteps;
  }

  public double violationTolerance() {
    return violationTolerance;
  }

  public double residualTolerance() {
    return residualTolerance;
  }

  /** Builds {@link SolverSettings}. */
  public static final class Builder {
    private int maxNewtonSteps;
    private double violationTolerance;
    private double residualTolerance;

    private Builder() {}

    /** The most Newton steps of one solve, over all starting guesses. Default: 2000. */
    public Builder maxNewtonSteps(int maxNewtonSteps) {
      this.maxNewtonSteps = maxNewtonSteps;
      return this;
    }

    /** The largest violation of a converged plan. The default, 1e-3, is also the most allowed. */
    public Builder violationTolerance(double violationTolerance) {
      this.violationTolerance = violationTolerance;
      return this;
    }

    /** The bound on a converged plan's ‖G‖₁. The default, 1e-2, is also the most allowed. */
    public Builder residualTolerance(double residualTolerance) {
      this.residualTolerance = residualTolerance;
      return this;
    }

    public SolverSettings build() {
      return new SolverSettings(this);
    }
  }
}

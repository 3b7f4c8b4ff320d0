package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.Objects;

/**
 * Settings that choose the method, bound a solve's work, or make convergence stricter. Zero means
 * the default.
 */
public final class SolverSettings {
  private static final int DEFAULT_NEWTON_STEPS = 2000;
  private static final double PROMISED_VIOLATION = 1e-3;
  private static final double PROMISED_RESIDUAL = 1e-2;

  private final int maxNewtonSteps;
  private final double violationTolerance;
  private final double residualTolerance;
  private final Method method;
  private final double penalty;
  private final String player;
  private final Choice choice;
  private final boolean followOthers;

  private SolverSettings(Builder from) {
    if (from.maxNewtonSteps < 0) {
      throw new InvalidInputException(
          "max_newton_steps", "expected a positive count, got " + from.maxNewtonSteps);
    }
    maxNewtonSteps = from.maxNewtonSteps == 0 ? DEFAULT_NEWTON_STEPS : from.maxNewtonSteps;
    violationTolerance =
        tighten("violation_tolerance", from.violationTolerance, PROMISED_VIOLATION);
    residualTolerance = tighten("residual_tolerance", from.residualTolerance, PROMISED_RESIDUAL);
    method = from.method;
    penalty = Require.number("penalty", from.penalty, Range.NOT_NEGATIVE);
    player = from.player;
    choice = from.choice;
    followOthers = from.followOthers;
    requireMethod("penalty", penalty > 0, Method.ILQGAMES);
    requireMethod("choice", choice != Choice.FIRST_FOUND, Method.ALGAMES);
    requireMethod("follow_others", followOthers, Method.ALGAMES);
    if (player.isEmpty() && (choice == Choice.OWN_COST || followOthers)) {
      throw new InvalidInputException(
          "player",
          "expected the id of the session's own player, which this choice needs, got none");
    }
  }

  private void requireMethod(String field, boolean isSet, Method needed) {
    if (isSet && method != needed) {
      throw new InvalidInputException(
          field, "expected it only with the method " + needed + ", got " + method);
    }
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

  public Method method() {
    return method;
  }

  public double penalty() {
    return penalty;
  }

  /** Empty for none. */
  public String player() {
    return player;
  }

  public Choice choice() {
    return choice;
  }

  public boolean followOthers() {
    return followOthers;
  }

  /** Builds {@link SolverSettings}. */
  public static final class Builder {
    private int maxNewtonSteps;
    private double violationTolerance;
    private double residualTolerance;

    private Method method = Method.ALGAMES;
    private double penalty;
    private String player = "";
    private Choice choice = Choice.FIRST_FOUND;
    private boolean followOthers;

    private Builder() {}

    /** Default: ALGAMES. */
    public Builder method(Method method) {
      this.method = Objects.requireNonNull(method);
      return this;
    }

    /** The ρ of iLQGames, in cost per squared violation. Default: scaled to the game. */
    public Builder penalty(double penalty) {
      this.penalty = penalty;
      return this;
    }

    /**
     * The id of the player for whom the planner works. Predict-then-plan then plans for it alone.
     */
    public Builder player(String player) {
      this.player = Objects.requireNonNull(player);
      return this;
    }

    /** Default: the first found. */
    public Builder choice(Choice choice) {
      this.choice = Objects.requireNonNull(choice);
      return this;
    }

    /** Whether to change to an equilibrium that fits the others' measured motion better. */
    public Builder followOthers(boolean followOthers) {
      this.followOthers = followOthers;
      return this;
    }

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

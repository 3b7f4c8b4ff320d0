package dev.parley.server.internal.wire;

import com.google.protobuf.CodedOutputStream;
import dev.parley.solver.ActiveConstraint;
import dev.parley.solver.Plan;
import dev.parley.solver.Violation;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;

/** Copies the solver's plan, which its next solve overwrites, into a message. */
public final class PlanEncoder {
  /** More than the caller adds. */
  private static final int ECHO_BYTES = 128;

  private PlanEncoder() {}

  /** {@code arrival} is the request's, by {@link System#nanoTime}. */
  public static dev.parley.v1.Plan.Builder answer(
      Plan plan, PlanSelection selection, long arrival) {
    return encode(
        plan, selection, Math.max(0, (System.nanoTime() - arrival) / 1e9 - plan.solveSeconds()));
  }

  /**
   * For sending only: its players cannot be read back. Leaves to the caller what echoes the update.
   */
  static dev.parley.v1.Plan.Builder encode(
      Plan plan, PlanSelection selection, double queueSeconds) {
    var encoded =
        dev.parley.v1.Plan.newBuilder()
            .setStatus(status(plan))
            .setSource(source(plan))
            .setStats(stats(plan).setQueueSeconds(queueSeconds));
    encoded.setUnknownFields(
        PlayerPlanBytes.field(
            dev.parley.v1.Plan.PLAYERS_FIELD_NUMBER,
            selection.of(plan.players()),
            plan.steps(),
            selection.states()));
    plan.escape()
        .ifPresent(
            escape -> encoded.setEscape(StrangerEncoder.escape(escape, plan.steps(), selection)));
    plan.branches()
        .forEach(
            branch -> encoded.addBranches(StrangerEncoder.branch(branch, plan.steps(), selection)));
    plan.violations().forEach(violation -> encoded.addViolations(violation(violation)));
    encoded.setFailure(plan.failure());
    if (selection.multipliers()) {
      addActiveConstraints(plan, encoded);
    }
    return encoded;
  }

  private static void addActiveConstraints(Plan plan, dev.parley.v1.Plan.Builder encoded) {
    long room = GameLimits.PLAN_BYTES - ECHO_BYTES - encoded.build().getSerializedSize();
    for (ActiveConstraint active : plan.activeConstraints()) {
      var message =
          dev.parley.v1.ActiveConstraint.newBuilder()
              .setConstraint(active.constraint())
              .setName(active.name())
              .addAllPlayers(active.players())
              .addAllSteps(active.multipliers().keySet())
              .addAllMultipliers(active.multipliers().values())
              .build();
      room -=
          CodedOutputStream.computeMessageSize(
              dev.parley.v1.Plan.ACTIVE_CONSTRAINTS_FIELD_NUMBER, message);
      if (room < 0) {
        encoded.setActiveConstraintsCut(true);
        return;
      }
      encoded.addActiveConstraints(message);
    }
  }

  private static dev.parley.v1.Violation.Builder violation(Violation violation) {
    return dev.parley.v1.Violation.newBuilder()
        .setConstraint(violation.constraint())
        .setName(violation.name())
        .addAllPlayers(violation.players())
        .setStep(violation.step())
        .setAmount(violation.amount());
  }

  private static SolveStatus status(Plan plan) {
    return switch (plan.status()) {
      case CONVERGED -> SolveStatus.SOLVE_STATUS_CONVERGED;
      case RELAXED -> SolveStatus.SOLVE_STATUS_RELAXED;
      case TIME_LIMIT -> SolveStatus.SOLVE_STATUS_TIME_LIMIT;
      case ITERATION_LIMIT -> SolveStatus.SOLVE_STATUS_ITERATION_LIMIT;
      case NUMERICAL_FAILURE -> SolveStatus.SOLVE_STATUS_NUMERICAL_FAILURE;
    };
  }

  private static dev.parley.v1.PlanSource source(Plan plan) {
    return switch (plan.source()) {
      case SOLUTION -> dev.parley.v1.PlanSource.PLAN_SOURCE_SOLUTION;
      case BEST_ITERATE -> dev.parley.v1.PlanSource.PLAN_SOURCE_BEST_ITERATE;
      case PREVIOUS_PLAN -> dev.parley.v1.PlanSource.PLAN_SOURCE_PREVIOUS_PLAN;
      case ESCAPE -> dev.parley.v1.PlanSource.PLAN_SOURCE_ESCAPE;
      case BRAKING -> dev.parley.v1.PlanSource.PLAN_SOURCE_BRAKING;
    };
  }

  private static SolveStats.Builder stats(Plan plan) {
    return SolveStats.newBuilder()
        .setNewtonSteps(plan.newtonSteps())
        .setOuterIterations(plan.outerIterations())
        .setSolveSeconds(plan.solveSeconds())
        .setMaxViolation(plan.maxViolation())
        .setResidual(plan.residual())
        .setWarmStarted(plan.warmStarted())
        .setNewtonStep(
            switch (plan.newtonStep()) {
              case POTENTIAL -> dev.parley.v1.NewtonStep.NEWTON_STEP_POTENTIAL;
              case UNSYMMETRIC -> dev.parley.v1.NewtonStep.NEWTON_STEP_UNSYMMETRIC;
              case GENERAL -> dev.parley.v1.NewtonStep.NEWTON_STEP_GENERAL;
            });
  }
}

package dev.parley.server.internal.wire;

import com.google.protobuf.CodedOutputStream;
import dev.parley.solver.ActiveConstraint;
import dev.parley.solver.Plan;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.Violation;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;

/** Copies the solver's plan, which its next solve overwrites, into a message. */
public final class PlanEncoder {
  /** More than the caller adds. */
  private static final int ECHO_BYTES = 128;

  private PlanEncoder() {}

  /** Leaves to the caller what echoes the update. */
  public static dev.parley.v1.Plan.Builder encode(
      Plan plan, Selection selection, double queueSeconds) {
    var encoded =
        dev.parley.v1.Plan.newBuilder()
            .setStatus(status(plan))
            .setSource(source(plan))
            .setStats(stats(plan).setQueueSeconds(queueSeconds));
    for (PlayerPlan player : plan.players()) {
      if (selection.includes(player.id())) {
        encoded.addPlayers(player(player, plan.steps(), selection.states()));
      }
    }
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

  private static dev.parley.v1.PlayerPlan player(PlayerPlan player, int steps, boolean states) {
    var encoded = dev.parley.v1.PlayerPlan.newBuilder().setId(player.id()).setCost(player.cost());
    for (int i = 0; i < player.controlSize(); i++) {
      encoded.addControl(player.control(0, i));
    }
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < player.controlSize(); i++) {
        encoded.addControls(player.control(step, i));
      }
    }
    for (int step = 0; states && step <= steps; step++) {
      for (int i = 0; i < player.stateSize(); i++) {
        encoded.addStates(player.state(step, i));
      }
    }
    return encoded.build();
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

package dev.parley.server.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.parley.solver.Plan;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Player;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;

/** Copies the solver's plan, which its next solve overwrites, into a message. */
public final class PlanEncoder {
  /** The largest message that gRPC clients take by default. */
  private static final long MAX_PLAN_BYTES = 4 << 20;

  /** More than the tags, lengths and scalars of a plan, or of one player's part. */
  private static final long FRAMING_BYTES = 96;

  private PlanEncoder() {}

  /** Leaves {@code sequence} and {@code time} to the caller. */
  public static dev.parley.v1.Plan.Builder encode(Plan plan) {
    var encoded = dev.parley.v1.Plan.newBuilder().setStatus(status(plan)).setStats(stats(plan));
    for (PlayerPlan player : plan.players()) {
      encoded.addPlayers(player(player, plan.steps()));
    }
    return encoded;
  }

  /** Refuses a game whose plans no client could receive, before anything is allocated for it. */
  static void requirePlanFits(Game game) {
    long fixedBytes = FRAMING_BYTES;
    long stepBytes = 0;
    for (Player player : game.players()) {
      int row = player.model().stateNames().size() + player.model().controlNames().size();
      stepBytes += (long) row * Double.BYTES;
      fixedBytes += (long) row * Double.BYTES + player.id().getBytes(UTF_8).length + FRAMING_BYTES;
    }
    long mostSteps = Math.max(0, (MAX_PLAN_BYTES - fixedBytes) / stepBytes);
    if (game.steps() > mostSteps) {
      throw new InvalidInputException(
          "steps",
          "expected at most %s for these players, so that a plan fits in 4 MiB, got %s"
              .formatted(mostSteps, game.steps()));
    }
  }

  private static dev.parley.v1.PlayerPlan player(PlayerPlan player, int steps) {
    var encoded = dev.parley.v1.PlayerPlan.newBuilder().setId(player.id()).setCost(player.cost());
    for (int i = 0; i < player.controlSize(); i++) {
      encoded.addControl(player.control(0, i));
    }
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < player.controlSize(); i++) {
        encoded.addControls(player.control(step, i));
      }
    }
    for (int step = 0; step <= steps; step++) {
      for (int i = 0; i < player.stateSize(); i++) {
        encoded.addStates(player.state(step, i));
      }
    }
    return encoded.build();
  }

  private static SolveStatus status(Plan plan) {
    return SolveStatus.valueOf("SOLVE_STATUS_" + plan.status().name());
  }

  private static SolveStats stats(Plan plan) {
    return SolveStats.newBuilder()
        .setNewtonSteps(plan.newtonSteps())
        .setOuterIterations(plan.outerIterations())
        .setSolveSeconds(plan.solveSeconds())
        .setMaxViolation(plan.maxViolation())
        .setResidual(plan.residual())
        .setWarmStarted(plan.warmStarted())
        .build();
  }
}

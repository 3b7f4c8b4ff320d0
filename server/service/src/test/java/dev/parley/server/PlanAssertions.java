package dev.parley.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.v1.Game;
import dev.parley.v1.Limits;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolveStats;
import dev.parley.v1.SolveStatus;
import java.util.ArrayList;
import java.util.List;

/** Checks of plans. */
final class PlanAssertions {
  static final SolveStatus CONVERGED = SolveStatus.SOLVE_STATUS_CONVERGED;
  static final SolveStatus RELAXED = SolveStatus.SOLVE_STATUS_RELAXED;
  static final SolveStatus TIME_LIMIT = SolveStatus.SOLVE_STATUS_TIME_LIMIT;

  private PlanAssertions() {}

  static double[] controls(Plan plan) {
    return plan.getPlayersList().stream()
        .flatMap(player -> player.getControlsList().stream())
        .mapToDouble(x -> x)
        .toArray();
  }

  static List<String> ids(Plan plan) {
    return plan.getPlayersList().stream().map(PlayerPlan::getId).toList();
  }

  /** A component of a car's state at the end of the horizon. */
  static double last(Plan plan, int player, int component) {
    PlayerPlan part = plan.getPlayers(player);
    return part.getStates(part.getStatesCount() - 4 + component);
  }

  static void assertFinite(Plan plan) {
    SolveStats stats = plan.getStats();
    List<Double> numbers =
        new ArrayList<>(
            List.of(
                stats.getMaxViolation(),
                stats.getResidual(),
                stats.getSolveSeconds(),
                stats.getQueueSeconds()));
    plan.getViolationsList().forEach(violation -> numbers.add(violation.getAmount()));
    for (PlayerPlan player : plan.getPlayersList()) {
      numbers.addAll(player.getControlsList());
      numbers.addAll(player.getStatesList());
      numbers.add(player.getCost());
    }
    assertThat(numbers.stream().filter(number -> !Double.isFinite(number))).isEmpty();
  }

  /** What every status promises, for a game whose players all have control limits. */
  static void assertDrivable(Game game, Plan plan) {
    assertFinite(plan);
    for (int p = 0; p < plan.getPlayersCount(); p++) {
      Limits limits = game.getPlayers(p).getLimits();
      for (int i = 0; i < plan.getPlayers(p).getControlsCount(); i++) {
        int c = i % limits.getControlMinCount();
        assertThat(plan.getPlayers(p).getControls(i))
            .isBetween(limits.getControlMin(c), limits.getControlMax(c));
      }
    }
  }
}

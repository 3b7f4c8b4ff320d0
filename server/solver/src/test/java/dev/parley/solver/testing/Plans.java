package dev.parley.solver.testing;

import static dev.parley.solver.testing.Calculus.distance;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.PlayerPlan;
import dev.parley.solver.SolveStatus;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Copies and checks of plans. */
public final class Plans {
  private Plans() {}

  /** As [player][step][component]. */
  public static double[][][] controls(Plan plan) {
    return plan.players().stream()
        .map(
            player ->
                IntStream.range(0, plan.steps())
                    .mapToObj(k -> vector(player.controlSize(), c -> player.control(k, c)))
                    .toArray(double[][]::new))
        .toArray(double[][][]::new);
  }

  /** Every player's controls, end to end. */
  public static double[] flatControls(Plan plan) {
    return Arrays.stream(controls(plan))
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public static double[] state(PlayerPlan player, int step) {
    return vector(player.stateSize(), i -> player.state(step, i));
  }

  /** Solves from cold, and asserts that the plan converged and keeps the {@link Rules}. */
  public static Plan solveSoundly(Game game) {
    Plan plan = new Planner(game).solve();
    assertSound(game, plan);
    return plan;
  }

  /** The plan converged, its states and costs follow from its controls, and it is feasible. */
  public static void assertSound(Game game, Plan plan) {
    assertThat(plan.status()).as("status of %s", game.name()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.residual()).as("residual").isLessThan(1e-2);
    double[][][] controls = controls(plan);
    List<double[][]> paths = new ArrayList<>();
    for (int i = 0; i < controls.length; i++) {
      Player player = game.players().get(i);
      PlayerPlan planned = plan.players().get(i);
      double[][] path = Rules.rollOut(game, player, controls[i]);
      paths.add(path);
      double drift =
          IntStream.range(0, path.length)
              .mapToDouble(k -> distance(path[k], state(planned, k)))
              .max()
              .orElseThrow();
      double excess =
          Arrays.stream(controls[i])
              .mapToDouble(
                  u -> Rules.excess(u, player.limits().controlMin(), player.limits().controlMax()))
              .max()
              .orElseThrow();
      double cost = Rules.cost(game, i, controls);
      assertThat(drift).as("drift of %s", player.id()).isLessThan(1e-5);
      assertThat(excess).as("controls of %s past their limits", player.id()).isZero();
      assertThat(planned.cost())
          .as("cost of %s", player.id())
          .isCloseTo(cost, within(1e-5 * (cost + 0.01)));
    }
    double violation =
        IntStream.rangeClosed(1, game.steps())
            .mapToDouble(k -> Rules.violation(game, paths.stream().map(path -> path[k]).toList()))
            .max()
            .orElseThrow();
    assertThat(violation)
        .as("violation")
        .isLessThan(1.001e-3)
        .isCloseTo(plan.maxViolation(), within(1e-6));
  }
}

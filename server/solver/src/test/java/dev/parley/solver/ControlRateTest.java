package dev.parley.solver;

import static dev.parley.solver.testing.Roads.at;
import static dev.parley.solver.testing.Roads.car;
import static dev.parley.solver.testing.Roads.carLimits;
import static dev.parley.solver.testing.Roads.following;
import static dev.parley.solver.testing.Roads.game;
import static dev.parley.solver.testing.Roads.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.testing.Plans;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlRateTest {
  private static final double[] MOST = {0.1, 2};

  /** It wants another lane and speed, more than its rates allow. */
  private static Player.Builder eager() {
    return car("a", 0, 0, 0, 8)
        .cost(following(route(16, 0, 3.5, 1, 3.5)).controlRateWeights(0.1, 0.01).build())
        .limits(carLimits().controlRateMin(-MOST[0], -MOST[1]).controlRateMax(MOST).build());
  }

  private static double[] first(Plan plan) {
    return Plans.controls(plan)[0][0];
  }

  private static void assertWithinRates(Plan plan) {
    double[][] u = Plans.controls(plan)[0];
    for (int k = 1; k < u.length; k++) {
      for (int c = 0; c < 2; c++) {
        assertThat(Math.abs(u[k][c] - u[k - 1][c]) / 0.2).isLessThan(MOST[c] + 1.001e-3);
      }
    }
  }

  /** With one step, ½ dt r u² + ½ w (u − last)² / dt is least at u = last · w / (w + r dt²). */
  @Test
  void theCostHasItsClosedForm() {
    Cost cost =
        Cost.builder()
            .goal(0, 0, 0, 0)
            .stateWeights(0, 0, 0, 0)
            .controlWeights(3, 5)
            .controlRateWeights(0.2, 0)
            .build();
    Player.Builder point =
        Player.builder()
            .id("p")
            .model(Model.doubleIntegrator(2))
            .state(0, 0, 0, 0)
            .cost(cost)
            .lastControl(2, 7);
    Plan plan = new Planner(game(point).steps(1).build()).solve();
    assertThat(first(plan)).containsExactly(new double[] {1.25, 0}, within(1e-9));
    assertThat(plan.players().get(0).cost())
        .isCloseTo(0.3 * 1.25 * 1.25 + 0.5 * 0.75 * 0.75, within(1e-9));
  }

  @Test
  void theFirstControlIsFreeUntilTheLastIsKnown() {
    Plan free = new Planner(game(eager()).build()).solve();
    assertThat(free.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(first(free)[1]).isEqualTo(3);
    Plan bound = new Planner(game(eager().lastControl(-0.05, -1)).build()).solve();
    assertThat(bound.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(bound.newtonStep()).isEqualTo(NewtonStep.POTENTIAL);
    assertThat(first(bound)).containsExactly(new double[] {-0.03, -0.6}, within(1e-12));
    assertWithinRates(bound);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0, 0", "0.01, 0.03, 0", "0.05, 0, 0", "0.2, 0, 1.8e9"})
  void appliedControlsKeepTheirRatesAtAnyReplanRate(double tick, double delay, double epoch) {
    Planner planner = new Planner(game(eager().lastControl(0, 0)).build());
    double[] last = null;
    double fastest = 0;
    for (int i = 0; i * tick < 1.5; i++) {
      planner.begin(epoch + i * tick, delay);
      while (planner.hasWork()) {
        planner.step();
      }
      Plan plan = planner.finish();
      assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
      double[] now = first(plan);
      for (int c = 0; last != null && c < 2; c++) {
        fastest = Math.max(fastest, Math.abs(now[c] - last[c]) / tick / MOST[c]);
      }
      last = now;
    }
    assertThat(fastest).isCloseTo(1, within(1e-5));
  }

  @Test
  void askingAgainAtTheSameTimeOrAfterAnEditGainsNothing() {
    Game game = game(eager().lastControl(0, 0)).build();
    Planner planner = new Planner(game);
    planner.replan(0);
    double acceleration = first(planner.replan(0.05))[1];
    assertThat(acceleration).isCloseTo(0.4 + 0.1, within(1e-12));
    assertThat(first(planner.replan(0.05))[1]).isEqualTo(acceleration);
    planner.edit(game);
    assertThat(first(planner.replan(0.05))[1]).isEqualTo(acceleration);
  }

  @Test
  void aReportedControlOverridesThePlansOnceAndControlLimitsComeFirst() {
    Planner planner = new Planner(game(eager().lastControl(0, 0)).build());
    planner.replan(0);
    planner.measureControl("a", 0, -2);
    assertThat(first(planner.replan(0.1))[1]).isCloseTo(-1.8, within(1e-12));
    assertThat(first(planner.replan(0.2))[1]).isCloseTo(-1.6, within(1e-12));
    planner.measureControl("a", 0, -20);
    assertThat(first(planner.replan(0.3))[1]).isEqualTo(-8);
  }

  @Test
  void plansThatAreRelaxedOrUnfinishedKeepTheRatesToo() {
    Obstacle wall = Obstacle.moving("", 6, 0, 0, List.of(at(0, 14, 0)));
    Game doomed = game(eager().lastControl(0, 0)).obstacles(List.of(wall)).build();
    for (int steps : new int[] {0, 1, 3, 2000}) {
      Planner planner = new Planner(doomed);
      planner.begin(0, 0);
      for (int i = 0; i < steps; i++) {
        planner.step();
      }
      Plan plan = planner.finish();
      assertThat(plan.status()).isNotEqualTo(SolveStatus.CONVERGED);
      assertThat(Math.abs(first(plan)[1])).isLessThanOrEqualTo(0.4);
      assertWithinRates(plan);
    }
  }
}

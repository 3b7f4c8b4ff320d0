package dev.parley.solver;

import static dev.parley.solver.ScalarGames.controls;
import static dev.parley.solver.ScalarGames.game;
import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static dev.parley.solver.ScalarGames.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.testing.Plans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DiscreteModelTest {
  private static Player.Builder discrete(String id, String next, double start, CostTerm... terms) {
    return scalar(id, "0", start, terms)
        .model(Model.discrete(List.of("x"), List.of(next), List.of("u"), List.of()));
  }

  private static Player.Builder regulator() {
    return discrete(
        "a", "1.2 * self.x + 0.5 * self.u", 2, running("self.x^2"), running("self.u^2"));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodFindsRiccatisControls(Method method) {
    double[] gains = new double[6];
    double value = 1;
    for (int k = 5; k >= 0; k--) {
      gains[k] = 0.5 * value * 1.2 / (1 + 0.25 * value);
      value = 1 + value * 1.2 * (1.2 - 0.5 * gains[k]);
    }

    Plan plan =
        new Planner(
                game(6, 0.3, regulator())
                    .solver(SolverSettings.builder().method(method).build())
                    .build())
            .solve();

    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    double x = 2;
    for (int k = 0; k < 6; k++) {
      assertThat(controls(plan, 0)[k]).isCloseTo(-gains[k] * x, within(1e-6));
      x *= 1.2 - 0.5 * gains[k];
      assertThat(plan.players().get(0).state(k + 1, 0)).isCloseTo(x, within(1e-6));
    }
  }

  /** Each reads the other: a⁺ = a / 2 + b + u + t, and ḃ = a + w with a held through the step. */
  private static Game.Builder pair(int steps) {
    return game(
        steps,
        0.5,
        discrete("a", "self.x / 2 + b.x + self.u + t", 1, running("self.u^2"), last("self.x^2")),
        scalar("b", "a.x + self.u", 2, running("self.u^2"), last("(self.x - a.x)^2")));
  }

  @Test
  void aDiscreteAndAContinuousPlayerMayMoveEachOther() {
    // a = 2.5 + u and b = 2.5 + w / 2, with u + 2 a = 0 and w + b − a = 0.
    Plan plan = solve(pair(1), NewtonStep.GENERAL);

    assertThat(controls(plan, 0)[0]).isCloseTo(-5.0 / 3, within(1e-9));
    assertThat(controls(plan, 1)[0]).isCloseTo(-10.0 / 9, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void underEveryMethodAPlanIsTheRolloutOfBothModels(Method method) {
    Planner planner =
        new Planner(pair(4).solver(SolverSettings.builder().method(method).build()).build());
    for (int tick = 0; tick < 4; tick++) {
      Plan plan = planner.replan(0.2 * tick);
      PlayerPlan a = plan.players().get(0);
      PlayerPlan b = plan.players().get(1);

      for (int k = 0; k < 4; k++) {
        assertThat(a.state(k + 1, 0))
            .isCloseTo(a.state(k, 0) / 2 + b.state(k, 0) + a.control(k, 0) + 0.5 * k, within(1e-9));
        assertThat(b.state(k + 1, 0))
            .isCloseTo(b.state(k, 0) + 0.5 * (a.state(k, 0) + b.control(k, 0)), within(1e-9));
      }
    }
  }

  @Test
  void aPlayerThatIsNotMeasuredFollowsItsPlanThroughWholeStepsAndParts() {
    Planner planner =
        new Planner(
            game(6, 0.3, regulator(), scalar("other", "self.u", 0, running("self.u^2"))).build());
    PlayerPlan first = planner.replan(10).players().get(0);
    double expected = 0.75 * first.state(2, 0) + 0.25 * first.state(3, 0);

    planner.measureAt(10.4, "other", 5);
    Plan plan = planner.replan(10 + 2.25 * 0.3);

    assertThat(plan.players().get(0).state(0, 0)).isCloseTo(expected, within(1e-9));
    assertThat(plan.warmStarted()).isTrue();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
  }

  @Test
  void aDelayCarriesBothModelsThroughTheControlsAlreadySent() {
    Planner planner = new Planner(pair(4).build());
    Plan sent = planner.replan(0);
    double u = controls(sent, 0)[0];
    double w = controls(sent, 1)[0];

    planner.measure("a", 3);
    planner.measure("b", -1);
    planner.begin(0.1, 0.2);
    Plan plan = planner.finish();

    // The delay is 0.4 of a step, and begins at t = −0.2.
    assertThat(plan.players().get(0).state(0, 0))
        .isCloseTo(3 + 0.4 * (1.5 - 1 + u - 0.2 - 3), within(1e-9));
    assertThat(plan.players().get(1).state(0, 0)).isCloseTo(-1 + 0.2 * (3 + w), within(1e-9));
  }

  @Test
  void aDiscretePointFarAwayKeepsClearAsTheBuiltInOneDoes() {
    Model point =
        Model.discrete(
            List.of("x", "y", "vx", "vy"),
            List.of(
                "self.x + dt * self.vx + dt^2 / 2 * self.ax",
                "self.y + dt * self.vy + dt^2 / 2 * self.ay",
                "self.vx + dt * self.ax",
                "self.vy + dt * self.ay"),
            List.of("ax", "ay"),
            List.of("x", "y"));
    List<double[]> plans = new ArrayList<>();
    for (Model model : List.of(point, Model.doubleIntegrator(2))) {
      Player.Builder[] players = new Player.Builder[2];
      Arrays.setAll(
          players,
          i ->
              Player.builder()
                  .id("p" + i)
                  .model(model)
                  .radius(1)
                  .state(691_200 + 9 * i, 5_334_700 + 0.5 * i, 0, 0)
                  .cost(
                      Cost.builder()
                          .goal(691_209 - 9 * i, 5_334_700, 0, 0)
                          .stateWeights(1, 1, 1, 1)
                          .controlWeights(1, 1)
                          .build()));
      Plan plan =
          new Planner(game(20, 0.2, players).solver(SolverSettings.builder().build()).build())
              .solve();
      assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
      plans.add(Plans.flatControls(plan));
    }

    assertThat(plans.get(0)).containsExactly(plans.get(1), within(1e-5));
  }

  @Test
  void faultsNameTheNextState() {
    assertThatThrownBy(() -> game(1, 1, discrete("a", "self.y", 0, running("self.u^2"))).build())
        .hasMessageStartingWith("players[0].model.custom.states[0].next: column 6");
    assertThat(
            new Planner(
                    game(2, 1, discrete("a", "log(self.x) + self.u", -1, running("self.u^2")))
                        .build())
                .solve()
                .failure())
        .startsWith("players[0].model.custom.states[0].next `x` ");
  }
}

package dev.parley.solver;

import static dev.parley.solver.ScalarGames.controls;
import static dev.parley.solver.ScalarGames.game;
import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static dev.parley.solver.ScalarGames.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.function.DerivativeCheck;
import dev.parley.solver.function.SmoothFunction;
import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Steps;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What users' costs, constraints and rates mean to a solve, and how they can fail. */
class FormulasTest {
  @Test
  void rangesSoftConstraintsAndTimeCountWhereTheySay() {
    Player.Builder player =
        scalar("a", "self.u", 0, running("(self.u - t)^2 / 2"))
            .constraints(
                List.of(
                    Constraint.of("self.u >= time - 99").at(Steps.range(0, 0)),
                    Constraint.of("self.u <= 0").at(Steps.range(2, 9)).soft(3)));

    Plan plan = new Planner(game(4, 1, player).build()).replan(104);

    assertThat(controls(plan, 0))
        .containsExactly(new double[] {5, 1, 2.0 / 4, 3.0 / 4}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "abs(self.u) | 0 | 0 | 0.5",
        "max(self.u, 0.5) | 0 | 0.5 | 0.5",
        "-abs(self.u) | 1 | 1.75 | 2.5",
        "-max(0, self.u) | 1 | 1.75 | 2.5"
      })
  void aKinkIsAMinimumOnlyWhereItIsOne(String kink, double first, double second, double third) {
    Plan plan =
        solve(
            game(3, 1, scalar("a", "self.u", 0, running("(self.u - 0.75 * t)^2 / 2 + " + kink))),
            NewtonStep.POTENTIAL);

    assertThat(controls(plan, 0))
        .containsExactly(new double[] {first, second, third}, within(2e-3));
  }

  @Test
  void aStepThatLeavesTheDomainIsShortened() {
    Plan plan =
        solve(
            game(1, 1, scalar("a", "self.u", 1, last("20 * self.x - log(self.x)"))),
            NewtonStep.POTENTIAL);

    assertThat(plan.players().get(0).state(1, 0)).isCloseTo(0.05, within(1e-8));
  }

  @Test
  void aFormulaThatIsUndefinedFromTheStartIsNamed() {
    Plan cost =
        new Planner(
                game(
                        3,
                        1,
                        scalar(
                            "a",
                            "1",
                            -5,
                            running("self.u^2"),
                            running("log(self.x)").named("barrier")))
                    .build())
            .solve();
    Plan rate =
        new Planner(
                game(3, 1, scalar("a", "sqrt(self.x) + self.u", -5, running("self.u^2"))).build())
            .solve();

    assertThat(List.of(cost.status(), rate.status())).containsOnly(SolveStatus.NUMERICAL_FAILURE);
    assertThat(cost.failure())
        .isEqualTo(
            "players[0].cost.terms[1] `barrier` has no finite value or derivative at step 1 of the first guess");
    assertThat(rate.failure()).startsWith("players[0].model.custom.states[0].rate `x` ");
  }

  @Test
  void anUnboundedCostIsNeverConverged() {
    assertThat(
            new Planner(
                    game(3, 1, scalar("a", "self.u", 0, running("self.u^2 - 3 * self.x^2")))
                        .build())
                .solve()
                .status())
        .isNotEqualTo(SolveStatus.CONVERGED);
  }

  /** x y², or with a mistake in one second derivative. */
  private record Lent(double slip) implements SmoothFunction {
    @Override
    public int arity() {
      return 2;
    }

    @Override
    public double value(double[] w) {
      return w[0] * w[1] * w[1];
    }

    @Override
    public double derivative(double[] w, int i) {
      return i == 0 ? w[1] * w[1] : 2 * w[0] * w[1];
    }

    @Override
    public double secondDerivative(double[] w, int i, int j) {
      return i + j == 0 ? 0 : i + j == 1 ? 2 * w[1] : 2 * w[0] + slip;
    }
  }

  @Test
  void aJavaFunctionServesInCostsConstraintsAndRates() {
    List<double[]> plans = new ArrayList<>();
    for (String f : List.of("lent(2 + self.x, self.u)", "((2 + self.x) * self.u^2)")) {
      Player.Builder player =
          scalar("a", "self.u + 0.1 * " + f, 0, running(f + " + (self.x - 3)^2"))
              .constraints(List.of(Constraint.of(f + " <= 1")));
      plans.add(
          controls(
              solve(
                  game(6, 0.3, player).functions(Map.of("lent", new Lent(0))),
                  NewtonStep.POTENTIAL),
              0));
    }

    assertThat(plans.get(0)).containsExactly(plans.get(1), within(1e-6));
    assertThat(plans.get(0)[0]).isCloseTo(Math.sqrt(0.5), within(1e-6));
    assertThat(DerivativeCheck.mistakes(new Lent(0), 1e4, -0.002)).isEmpty();
    assertThat(DerivativeCheck.mistakes(new Lent(0.01), 3, 2))
        .singleElement()
        .asString()
        .startsWith("second derivative 1, 1 is 6.01, but");
  }

  @Test
  void aGameMayGiveTheNamesIfAndSignToItsOwnParametersAndFunctions() {
    Game.Builder parameters =
        game(1, 1, scalar("a", "0", 0, running("(self.u - if(sign < 0, sign(sign) * if, 0))^2")))
            .parameters(Map.of("if", 3.0, "sign", -2.0));
    Game.Builder functions =
        game(1, 1, scalar("a", "0", 0, running("(self.u - if(2, 3) - sign(1, 2))^2")))
            .functions(Map.of("if", new Lent(0), "sign", new Lent(0)));

    assertThat(controls(solve(parameters, NewtonStep.POTENTIAL), 0)[0]).isCloseTo(-3, within(1e-9));
    assertThat(controls(solve(functions, NewtonStep.POTENTIAL), 0)[0]).isCloseTo(22, within(1e-9));
  }

  @Test
  void aConditionalServesInCostsAndRates() {
    // Huber's loss pulls with a force of at most 1, and the control acts only in the first step.
    String huber = "if(abs(self.x - 9) <= 1, (self.x - 9)^2 / 2, abs(self.x - 9) - 0.5)";
    Plan plan =
        solve(
            game(
                2,
                1,
                scalar(
                    "a",
                    "if(t < 0.9, 6 * self.u / 5, 0)",
                    0,
                    running("self.u^2 / 2"),
                    last(huber))),
            NewtonStep.POTENTIAL);

    assertThat(controls(plan, 0)).containsExactly(new double[] {1, 0}, within(1e-8));
  }

  /** A passive player that reads it makes a built-in model part of a joint step from formulas. */
  @ParameterizedTest
  @MethodSource("dev.parley.solver.testing.Games#models")
  void aBuiltInModelMovesAlikeWhenAnotherReadsIt(Model model) {
    Player player = Games.randomPlayer("p", model, 0, new Random(2));
    Player.Builder shadow =
        Player.builder()
            .id("shadow")
            .model(Model.custom(List.of("x"), List.of("p.x"), List.of(), List.of()))
            .state(0);
    double[] alone =
        Plans.flatControls(solve(game(6, 0.1, player.toBuilder()), NewtonStep.POTENTIAL));

    assertThat(
            Plans.flatControls(solve(game(6, 0.1, shadow, player.toBuilder()), NewtonStep.GENERAL)))
        .containsExactly(alone, within(1e-7));
  }

  @Test
  void aPositionMayBeAnyStatesAndFarAway() {
    Game merge = Games.move(Games.example("ramp-merge-3"), 691_200, 5_334_700);
    Model shuffled =
        Model.custom(
            List.of("speed", "north", "heading", "east"),
            List.of(
                "self.a",
                "self.speed * sin(self.heading)",
                "self.w",
                "self.speed * cos(self.heading)"),
            List.of("w", "a"),
            List.of("east", "north"));
    UnaryOperator<double[]> reorder = v -> new double[] {v[3], v[1], v[2], v[0]};
    Game custom =
        Games.withPlayers(
            merge,
            player -> {
              Cost cost = player.cost();
              return player.toBuilder()
                  .model(shuffled)
                  .state(reorder.apply(player.state()))
                  .cost(
                      Cost.builder()
                          .goal(reorder.apply(cost.goal()))
                          .stateWeights(reorder.apply(cost.stateWeights()))
                          .terminalWeights(reorder.apply(cost.terminalWeights()))
                          .controlWeights(cost.controlWeights())
                          .build())
                  .build();
            });
    Plan expected = new Planner(merge).solve();

    Plan plan = new Planner(custom).solve();

    assertThat(Plans.flatControls(plan))
        .containsExactly(Plans.flatControls(expected), within(1e-8));
    assertThat(Plans.state(plan.players().get(2), 40))
        .containsExactly(reorder.apply(Plans.state(expected.players().get(2), 40)), within(1e-8));
  }
}

package dev.parley.solver.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.Planner;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Street;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated code gives the bits that general code gives, so a plan never depends on which ran. */
@Isolated
class KernelsTest {
  @AfterAll
  static void restore() {
    KernelCache.SHARED.restart(KernelCache.Mode.WHEN_EARNED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ramp-merge-3",
        "ramp-merge-4",
        "intersection-3",
        "gap-point-3d-4",
        "gap-bicycle-4",
        "overtake-blocking",
        "motorway-utm",
        "swap-8"
      })
  void inExamples(String name) {
    assertSameEitherWay(() -> solveAndReplan(Games.example(name)));
  }

  @ParameterizedTest
  @MethodSource("dev.parley.solver.testing.Games#models")
  void withEachModelBesideOthers(Model model) {
    Random random = new Random(3);
    List<Player> players =
        Stream.of(Model.bicycle(0.3, 0.2), model, Model.unicycle())
            .map(each -> Games.randomPlayer("p" + random.nextInt(1000000), each, 0.3, random))
            .map(player -> Games.withProximity(player, 5, 1))
            .toList();
    assertSameEitherWay(
        () -> solveAndReplan(Game.builder().steps(6).dt(0.1).players(players).build()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void inRandomGroupsWithLimitsRatesAndPlayersThatHaveNoControls(int seed) {
    Random random = new Random(seed);
    List<Model> models = new ArrayList<>(Games.models().subList(0, 4));
    models.add(
        Model.custom(List.of("x", "y"), List.of("0.5", "-self.x"), List.of(), List.of("x", "y")));
    List<Player> players = new ArrayList<>();
    for (int i = 0; i < 2 + seed % 4; i++) {
      Model model = models.get((seed + i * i) % models.size());
      int controls = model.controlNames().size();
      Limits.Builder limits = Limits.builder();
      if (random.nextBoolean()) {
        limits.controlMax(random.doubles(controls, 0.05, 0.5).toArray());
      }
      if (random.nextBoolean()) {
        limits.controlRateMax(random.doubles(controls, 0.5, 2).toArray());
      }
      Player player = Games.randomPlayer("p" + i, model, 0.05, random);
      players.add(Games.withProximity(player.toBuilder().limits(limits.build()).build(), 0.7, 1));
    }
    assertSameEitherWay(
        () -> solveAndReplan(Game.builder().steps(10).dt(0.2).players(players).build()));
  }

  @ParameterizedTest
  @EnumSource(names = {"SMOOTH_BICYCLE", "POINT"})
  void amongStrangers(Street.Ego ego) {
    assertSameEitherWay(
        () -> {
          Street street = new Street(ego, 1, 0, 10, 12, Street.lane(), 1);
          street.add(18, 0, 0, 6, (self, all) -> 0);
          street.add(25, -20, Math.PI / 2, 8, (self, all) -> 0);
          return Stream.generate(street::step).limit(8).map(Plans::flatControls).toList();
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(self.heading) * cos(self.x) + tan(0.1 * self.y) + exp(-self.speed^2)",
        "asin(0.5 * tanh(self.x)) + acos(0.5 * tanh(self.y)) + atan(self.speed) + atan2(self.y, 9 + self.x^2)",
        "log(2 + self.x^2) + sqrt(1 + self.y^2) + (1 + self.speed^2)^1.3 + cosh(self.heading) + sinh(0.1 * self.x)",
        "max(self.x, self.y, 0.2) + abs(self.speed - 0.3) + hypot(self.x, self.y) + if(self.x < 0.1, self.y^2, 1 / (2 + self.y^2))"
      })
  void withEveryFunction(String expression) {
    Cost cost = Cost.builder().controlWeights(1, 1).terms(List.of(CostTerm.of(expression))).build();
    Player player =
        Player.builder()
            .id("a")
            .model(Model.unicycle())
            .state(0.3, -0.2, 0.4, 0.5)
            .cost(cost)
            .build();
    assertSameEitherWay(
        () -> solveAndReplan(Game.builder().steps(8).dt(0.1).players(List.of(player)).build()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"self.push", "self.push + 0.3 * tanh(other.x - self.x)"})
  void withCustomModelsAloneAndCoupled(String force) {
    List<Player> players = new ArrayList<>();
    for (String id : List.of("a", "b")) {
      Model model =
          Model.custom(
              List.of("x", "y", "speed"),
              List.of(
                  "self.speed * cos(self.turn)",
                  "self.speed * sin(self.turn) + 0.1 * t",
                  force.replace("other", id.equals("a") ? "b" : "a")),
              List.of("turn", "push"),
              List.of("x", "y"));
      players.add(
          Games.withProximity(Games.randomPlayer(id, model, 0.2, new Random(id.hashCode())), 5, 1));
    }
    assertSameEitherWay(
        () -> solveAndReplan(Game.builder().steps(8).dt(0.1).players(players).build()));
  }

  @Test
  void noTextOfAGameReachesAKernel() {
    KernelCache.SHARED.restart(KernelCache.Mode.AT_ONCE);
    List<Integer> operations = new ArrayList<>();
    for (String[] names : new String[][] {{"a", "goal"}, {"Ljava/lang/System;.<init>\"", "exit"}}) {
      String expression = "tanh(self.x - " + names[1] + ")^2";
      Cost cost =
          Cost.builder()
              .controlWeights(1, 1)
              .terms(List.of(CostTerm.of(expression).named(names[0])))
              .build();
      Player player =
          Player.builder()
              .id(names[0])
              .model(Model.unicycle())
              .state(0, 0, 0, 1)
              .cost(cost)
              .build();
      solveAndReplan(
          Game.builder()
              .steps(8)
              .dt(0.1)
              .parameters(Map.of(names[1], 0.7))
              .players(List.of(player))
              .build());
      operations.add(KernelCache.SHARED.servingOperations());
    }
    assertThat(operations.get(1))
        .as("with the first game's kernels alone")
        .isPositive()
        .isEqualTo(operations.get(0));
  }

  private static List<double[]> solveAndReplan(Game game) {
    Planner planner = new Planner(game);
    return Stream.of(0.0, 0.03, 0.1)
        .map(planner::replan)
        .flatMap(
            plan ->
                Stream.of(
                    Plans.flatControls(plan), new double[] {plan.newtonSteps(), plan.residual()}))
        .toList();
  }

  private static void assertSameEitherWay(Supplier<List<double[]>> work) {
    KernelCache.SHARED.restart(KernelCache.Mode.NEVER);
    List<double[]> general = work.get();
    assertThat(KernelCache.SHARED.servingOperations()).isZero();

    KernelCache.SHARED.restart(KernelCache.Mode.AT_ONCE);
    List<double[]> generated = work.get();
    assertThat(KernelCache.SHARED.servingOperations()).isPositive();

    for (int i = 0; i < general.size(); i++) {
      // Adding 0 makes one of the two zeros.
      assertThat(Arrays.stream(generated.get(i)).map(x -> x + 0.0).toArray())
          .containsExactly(Arrays.stream(general.get(i)).map(x -> x + 0.0).toArray());
    }
  }
}

package dev.parley.solver;

import static dev.parley.solver.ScalarGames.controls;
import static dev.parley.solver.ScalarGames.game;
import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static dev.parley.solver.ScalarGames.scalar;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.parley.solver.game.Choice;
import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.testing.Alone;
import dev.parley.solver.testing.Calculus;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Isolated equilibria, a session's choice among them, and the continuum. */
class EquilibriaTest {
  private static final double TICK = 0.02;

  /** The follower, then the merger, who is far enough back that each would rather go first. */
  private static final Game MERGE =
      Games.withPlayers(
          Games.example("ramp-merge-2"),
          player -> {
            double[] state = player.state();
            state[0] = player.id().equals("merger") ? -1.02 : -1;
            return player.toBuilder().state(state).build();
          });

  private static boolean mergerLeads(Plan plan) {
    return plan.players().get(1).state(plan.steps(), 0)
        > plan.players().get(0).state(plan.steps(), 0);
  }

  private static Planner planner(SolverSettings.Builder settings) {
    return new Planner(MERGE.toBuilder().solver(settings.build()).build());
  }

  private static Guess guess(Plan plan) {
    return new Guess(
        IntStream.range(0, 2)
            .mapToObj(
                i ->
                    new Guess.Part(
                        plan.players().get(i).id(),
                        Calculus.join(Plans.controls(plan)[i]),
                        new double[0]))
            .toList());
  }

  /**
   * Each car applies its part of its own planner's plans, under noise. Returns the plans' orders,
   * by planner.
   */
  private static List<List<Boolean>> drive(int ticks, long seed, Planner... planners) {
    Random random = new Random(seed);
    double[][] cars = MERGE.players().stream().map(Player::state).toArray(double[][]::new);
    List<List<Boolean>> orders =
        Stream.<List<Boolean>>generate(ArrayList::new).limit(planners.length).toList();
    for (int tick = 0; tick < ticks; tick++) {
      Plan[] plans = new Plan[planners.length];
      for (int p = 0; p < planners.length; p++) {
        planners[p].measure("follower", cars[0]);
        planners[p].measure("merger", cars[1]);
        plans[p] = planners[p].replan(tick * TICK);
        orders.get(p).add(mergerLeads(plans[p]));
      }
      for (int car = 0; car < 2; car++) {
        cars[car] =
            Rules.step(
                Model.unicycle(),
                cars[car],
                Plans.controls(plans[car % plans.length])[car][0],
                TICK);
        cars[car][2] += TICK * random.nextDouble(-0.22, 0.22);
        cars[car][3] += TICK * random.nextDouble(-0.075, 0.075);
      }
    }
    return orders;
  }

  @Test
  void aMergeHasOneAheadAndOneBehind() {
    List<Equilibria.Found> found = new Equilibria(MERGE, 32, 8).find();

    assertThat(found)
        .extracting(each -> mergerLeads(each.plan()))
        .containsExactlyInAnyOrder(true, false);
    assertThat(found).extracting(each -> each.plan().totalCost()).isSorted();
    found.forEach(each -> Alone.assertEquilibrium(MERGE, each.plan()));
    Equilibria cheapest = new Equilibria(MERGE, 32, 1);
    assertThat(cheapest.find())
        .singleElement()
        .satisfies(
            each -> assertThat(each.plan().totalCost()).isEqualTo(found.get(0).plan().totalCost()));
    assertThat(cheapest.isCut()).isTrue();
  }

  @Test
  void mirrorImagesOfEqualCostAreDistinctAndAConvexGameHasOne() {
    assertThat(new Equilibria(Games.example("swap-2"), 16, 8).find()).hasSize(2);
    assertThat(
            new Equilibria(
                    game(4, 1, scalar("a", "self.u", 1, running("self.u^2 + self.x^2"))).build(),
                    16,
                    8)
                .find())
        .singleElement()
        .extracting(Equilibria.Found::starts)
        .isEqualTo(16);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "follower", "merger"})
  void aSessionChoosesByCostAndKeepsToItsChoice(String player) {
    ToDoubleFunction<Plan> cost =
        plan ->
            player.isEmpty() ? plan.totalCost() : plan.players().get(MERGE.indexOf(player)).cost();
    Plan best =
        new Equilibria(MERGE, 32, 8)
            .find().stream()
                .map(Equilibria.Found::plan)
                .min(Comparator.comparingDouble(cost))
                .orElseThrow();
    SolverSettings.Builder settings =
        SolverSettings.builder()
            .player(player)
            .choice(player.isEmpty() ? Choice.TOTAL_COST : Choice.OWN_COST);

    assertThat(cost.applyAsDouble(planner(settings).solve()))
        .isCloseTo(cost.applyAsDouble(best), withinPercentage(3));
    assertThat(drive(100, 1, planner(settings)).get(0)).containsOnly(mergerLeads(best));
  }

  @Test
  void aGuessOutweighsTheChoice() {
    Plan dearer = new Equilibria(MERGE, 32, 8).find().get(1).plan();
    Game game =
        MERGE.toBuilder()
            .solver(SolverSettings.builder().choice(Choice.TOTAL_COST).build())
            .build();

    assertThat(drive(20, 1, new Planner(game, guess(dearer))).get(0))
        .containsOnly(mergerLeads(dearer));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void twoCarsThatDisagreeSettleOnOneEquilibrium(int seed) {
    List<Equilibria.Found> found = new Equilibria(MERGE, 32, 8).find();
    Planner[] planners =
        IntStream.range(0, 2)
            .mapToObj(
                car ->
                    new Planner(
                        MERGE.toBuilder()
                            .solver(
                                SolverSettings.builder()
                                    .player(MERGE.players().get(car).id())
                                    .followOthers(true)
                                    .build())
                            .build(),
                        guess(found.get((car + seed) % 2).plan())))
            .toArray(Planner[]::new);

    List<List<Boolean>> orders = drive(100, seed, planners);

    assertThat(orders.get(0).get(0)).isNotEqualTo(orders.get(1).get(0));
    List<Boolean> settled =
        Stream.concat(orders.get(0).stream().skip(50), orders.get(1).stream().skip(50))
            .distinct()
            .toList();
    assertThat(settled).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void noiseAloneMakesNoOneFollow(int seed) {
    assertThat(
            new HashSet<>(
                drive(
                        100,
                        seed,
                        planner(SolverSettings.builder().player("merger").followOthers(true)))
                    .get(0)))
        .hasSize(1);
  }

  @Test
  void twoWhoShareABudgetHaveALineOfEquilibria() {
    Game game =
        game(
                1,
                1,
                scalar("a", "self.u", 0, running("(self.u - 1)^2")),
                scalar("b", "self.u", 0, running("(self.u - 1)^2")))
            .constraints(List.of(Constraint.of("a.x + b.x <= 1")))
            .build();

    Continuum continuum = new Continuum(game, 10, 1).explore();

    assertThat(continuum.dimension()).isEqualTo(continuum.activeSharedConstraints()).isEqualTo(1);
    assertThat(continuum.points())
        .hasSize(10)
        .allSatisfy(
            plan -> {
              assertThat(controls(plan, 0)[0] + controls(plan, 1)[0]).isCloseTo(1, within(1e-6));
              assertThat(Math.abs(controls(plan, 0)[0] - 0.5)).isBetween(0.01, 0.5);
            });
    Continuum.Direction first = continuum.directions().get(0);
    assertThat(first.shifts().get(0).get(3) * first.shifts().get(1).get(3))
        .isCloseTo(-0.5, within(1e-6));
    assertThat(continuum.directions().get(1).variance()).isLessThan(1e-9 * first.variance());
  }

  @ParameterizedTest
  @ValueSource(strings = {"three-abreast", "ramp-merge-3"})
  void theNullspaceHasADimensionForEachSharedContactAndLeadsToEquilibria(String name) {
    Game game = Games.example(name);
    Continuum continuum = new Continuum(game, 6, 2).explore();
    Plan centre = continuum.centre();

    int contacts =
        centre.activeConstraints().stream()
            .filter(active -> active.players().size() > 1)
            .mapToInt(active -> active.multipliers().size())
            .sum();
    assertThat(continuum.activeSharedConstraints()).isPositive().isEqualTo(contacts);
    assertThat(continuum.dimension()).isGreaterThanOrEqualTo(contacts);
    assertThat(continuum.points())
        .hasSize(6)
        .allSatisfy(
            plan -> {
              Alone.assertEquilibrium(game, plan);
              assertThat(Calculus.distance(Plans.flatControls(plan), Plans.flatControls(centre)))
                  .isGreaterThan(1e-3);
            });
  }

  @Test
  void anEquilibriumAtTheEdgeOfADomainIsRefused() {
    Game game = game(5, 0.5, scalar("a", "self.u", 0, running("self.u^2 + self.x^2.5"))).build();
    assertThatThrownBy(new Continuum(game, 4, 1)::explore)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("finite derivatives");
  }

  @Test
  void tooManyPartiesToTheActiveConstraintsAreRefused() {
    List<String> ids = IntStream.range(0, 12).mapToObj(i -> "p" + i).toList();
    String sum = String.join(".u + ", ids) + ".u";
    Game game =
        game(
                12,
                1,
                ids.stream()
                    .map(id -> scalar(id, "self.u", 0, running("(self.u - 1)^2")))
                    .toArray(Player.Builder[]::new))
            .constraints(
                ids.stream().map(id -> Constraint.of(sum + " + " + id + ".u <= 1")).toList())
            .build();
    assertThatThrownBy(new Continuum(game, 4, 1)::explore)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("parties to active constraints");
  }

  @Test
  void withNoSharedContactThereIsNoContinuum() {
    Continuum continuum =
        new Continuum(
                game(4, 1, scalar("a", "self.u", 1, running("self.u^2"), last("self.x^2"))).build(),
                4,
                1)
            .explore();

    assertThat(continuum.dimension()).isZero();
    assertThat(continuum.points()).isEmpty();
    assertThat(continuum.directions()).isEmpty();
  }
}

package dev.parley.solver;

import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Assumptions;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.game.Sighting;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.testing.Heap;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Roads;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A planner among strangers holds no more than its estimates say. */
class StrangerMemoryTest {
  private static Game game(int steps, double length) {
    return Roads.game(Roads.car("ego", 0, 0, 0, 10).size(length, 1.8))
        .steps(steps)
        .dt(4.0 / steps)
        .clearanceBetweenSteps(true)
        .safetyMargin(new SafetyMargin(0.3, 0))
        .solver(SolverSettings.builder().maxNewtonSteps(30).build())
        .build();
  }

  private static Intent way(String name, double x, double y) {
    return new Intent(name, Roads.route(0, 14, -30, 14, -6, x, y).build(), 0);
  }

  private static long estimate(Game game, List<Sighting> sightings) {
    return Planner.memoryAmongStrangers(game) + Planner.memoryFor(game, sightings);
  }

  @ParameterizedTest
  @CsvSource({"20, 4.5, 4.5", "20, 4.5, 30", "5, 16, 30", "60, 16, 30"})
  void withLongStrangersInEveryBranch(int steps, double own, double theirs) throws Exception {
    Game game = game(steps, own);
    List<Sighting> row = new ArrayList<>();
    for (int i = 0; i < 11; i++) {
      row.add(new Sighting("s" + i, 20 + i, 3.5, 0, 0, 0, theirs, 1.8, List.of()));
    }
    row.add(
        new Sighting(
            "forked",
            14,
            -16,
            Math.PI / 2,
            4,
            0,
            4.5,
            1.8,
            List.of(way("on", 14, 50), way("left", -50, -6), way("right", 80, -6))));
    Planner planner = new Planner(game);
    planner.sight(row);
    Plan plan = planner.replan(0);

    assertThat(plan.players().get(1).stranger().orElseThrow().role())
        .isEqualTo(StrangerRole.OBSTACLE);
    assertThat(Heap.bytesHeldBy(planner)).isLessThan(estimate(game, row));
  }

  @Test
  void withIdsThatChangeAtEveryUpdate() throws Exception {
    Game game =
        game(20, 4.5).toBuilder()
            .assumptions(Assumptions.builder().memorySeconds(60).build())
            .build();
    double[] line = vector(2000, i -> i % 2 == 0 ? i : 500);
    Intent intent = new Intent("on", Roads.route(0, line).build(), 0);
    Planner planner = new Planner(game);
    List<Sighting> seen = List.of();
    for (int tick = 0; tick < 300; tick++) {
      seen = List.of(new Sighting("s" + tick, 0, 500, 0, 0, 0, 4.5, 1.8, List.of(intent)));
      planner.sight(seen);
      Plans.controls(planner.replan(0.01 * tick));
    }

    assertThat(Heap.bytesHeldBy(planner)).isLessThan(estimate(game, seen));
  }

  @Test
  void withThousandsPackedRoundThePlayer() throws Exception {
    Game game = game(20, 4.5);
    List<Sighting> crowd =
        IntStream.range(0, 2000)
            .mapToObj(
                i ->
                    new Sighting(
                        "s" + i, i % 50 - 10, i / 50 - 20, i, i % 7, 0, 4.5, 1.8, List.of()))
            .toList();
    Planner planner = new Planner(game);
    planner.sight(crowd);
    Plan plan = planner.replan(0);
    Plans.controls(plan);

    assertThat(plan.escape().orElseThrow().feasible()).isFalse();
    assertThat(plan.newtonSteps()).isLessThanOrEqualTo(30);
    assertThat(Heap.bytesHeldBy(planner)).isLessThan(estimate(game, crowd));
  }
}

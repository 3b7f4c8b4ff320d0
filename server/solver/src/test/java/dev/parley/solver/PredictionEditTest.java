package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.terms.Predictions;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import dev.parley.solver.testing.Roads;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An edit that only moves predictions takes a short cut, which must lead to the same plan. */
class PredictionEditTest {
  private final Game game =
      with(Roads.game(Roads.car("ego", 0, 0, 0, 10)).build(), walker(25, 0.4));

  private static Obstacle walker(double x, double radius) {
    return new Obstacle.Moving(
        "walker", radius, 0, 0, List.of(Roads.at(0, x, -4), Roads.at(8, x, 8)));
  }

  private static Game with(Game game, Obstacle... obstacles) {
    return game.toBuilder().obstacles(List.of(obstacles)).build();
  }

  @Test
  void thePlanIsThatOfARebuild() {
    Planner quick = new Planner(game);
    Planner rebuilt = new Planner(game);
    for (int tick = 0; tick < 6; tick++) {
      Game edited = with(game, walker(25 - 0.3 * tick, 0.4));
      quick.edit(edited);
      rebuilt.edit(Games.withPlayers(edited, player -> player.toBuilder().build()));
      // The last edits come at one time, when nothing else tells the terms that a path is new.
      double time = 0.1 * Math.min(tick, 3);
      Plan plan = quick.replan(time);

      assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
      assertThat(plan.activeConstraints()).anyMatch(active -> active.name().equals("walker"));
      assertThat(Plans.flatControls(plan))
          .containsExactly(Plans.flatControls(rebuilt.replan(time)), within(0.02));
    }
  }

  @Test
  void anyOtherChangeRebuilds() {
    assertThat(new Predictions(game).update(with(game, walker(20, 0.4)))).isTrue();
    assertThat(
            List.of(
                with(game),
                with(game, walker(25, 0.5)),
                with(game, new Obstacle.Sphere(new Point(25, 0, 0), 0.4)),
                game.toBuilder().boundaries(List.of(Games.boundary(0, -9, 90, -9))).build(),
                game.toBuilder().clearanceBetweenSteps(!game.clearanceBetweenSteps()).build(),
                game.toBuilder().parameters(Map.of("a", 1.0)).build()))
        .noneMatch(edited -> new Predictions(game).update(edited));
  }

  @Test
  void noPartOfAGameIsOverlooked() {
    assertThat(Stream.of(Game.class.getDeclaredFields()).map(Field::getName))
        .as("a new part must be compared in Predictions")
        .containsExactlyInAnyOrder(
            "name",
            "steps",
            "dt",
            "players",
            "boundaries",
            "obstacles",
            "solver",
            "safetyMargin",
            "assumptions",
            "clearanceBetweenSteps",
            "constraints",
            "parameters",
            "functions",
            "indexById");
  }
}

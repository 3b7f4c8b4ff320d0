package dev.parley.solver.internal.terms;

import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.newton.Probe;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Rules;
import dev.parley.solver.testing.StageVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of term, among one player of each model, at random points of the cube [−1, 1]ⁿ. */
@ParameterizedClass
@MethodSource("games")
class TermsTest {
  private static final int POINTS = 8;

  private final Random random = new Random(1);
  private final Game game;
  private final StageVariables variables;

  TermsTest(Game game) {
    this.game = game;
    variables = new StageVariables(game);
  }

  static Stream<Named<Game>> games() {
    Point off = new Point(0.1, -0.2, 0.3);
    Point slant = new Point(1, 2, -2);
    return Stream.of(
        named("tracking", crowd(0)),
        named("separation", crowd(0.6)),
        named("equal proximity", Games.withPlayers(crowd(0), p -> Games.withProximity(p, 1.3, 2))),
        named(
            "unequal proximity",
            Games.withPlayers(
                crowd(0), p -> Games.withProximity(p, 0.5 * p.id().length(), 5 - p.id().length()))),
        named("state limits", Games.withPlayers(crowd(0), TermsTest::limited)),
        named("sphere", beside(Obstacle.sphere(off, 0.9))),
        named("cylinder", beside(Obstacle.cylinder(off, slant, 0.7))),
        named("wall", beside(Obstacle.wall(off, slant))),
        named("straight edge", beside(Games.boundary(-9, -2, 9, 2))),
        named("concave corner", beside(Games.boundary(-9, 7, 0, -0.2, 9, 5))),
        named("sharp concave corner", beside(Games.boundary(-5, 9, 0, -0.5, 4, 9))),
        named("convex corner", beside(Games.boundary(-7, -9, 0, 0, 5, -9))),
        named("end of an edge", beside(Games.boundary(-9, -1, 0, 0))));
  }

  private static Game crowd(double radius) {
    Random random = new Random(2);
    List<Player> players = new ArrayList<>();
    // Planar and spatial players, each before and after the other kind.
    for (int model : new int[] {0, 3, 1, 4, 2}) {
      players.add(
          Games.randomPlayer(
              "p".repeat(players.size() + 1), Games.models().get(model), radius, random));
    }
    return Game.builder().steps(2).dt(0.3).players(players).build();
  }

  private static Game beside(Obstacle obstacle) {
    return crowd(0.1).toBuilder().obstacles(List.of(obstacle)).build();
  }

  private static Game beside(Boundary edge) {
    return crowd(0.5).toBuilder().boundaries(List.of(edge)).build();
  }

  /** A range, an equality, a lower bound and an upper bound, again and again. */
  private static Player limited(Player player) {
    double[] min = {-0.3, 0.2, 0, Double.NEGATIVE_INFINITY};
    double[] max = {0.3, 0.2, Double.POSITIVE_INFINITY, 0.1};
    int n = player.state().length;
    return player.toBuilder()
        .limits(
            Limits.builder()
                .stateMin(vector(n, i -> min[i % 4]))
                .stateMax(vector(n, i -> max[i % 4]))
                .build())
        .build();
  }

  @Test
  void gradientIsThatOfTheOwnersObjectiveAndOfAnyPotential() {
    atRandomPoints((probe, z) -> Differences.assertGradient(probe, variables, z));
  }

  @Test
  void curvatureIsTheDerivativeOfTheGradient() {
    atRandomPoints((probe, z) -> Differences.assertCurvature(probe, variables, z));
  }

  @Test
  void violationIsThatOfTheRules() {
    atRandomPoints(
        (probe, z) -> {
          double expected =
              Math.max(
                  Rules.violation(game, variables.states(z, 1)),
                  Rules.violation(game, variables.states(z, 2)));
          assertThat(probe.violation(z)).isCloseTo(expected, within(1e-12));
        });
  }

  /** Every other point has the multipliers of a dual ascent somewhere near it. */
  private void atRandomPoints(BiConsumer<Probe, double[]> check) {
    for (int trial = 0; trial < POINTS; trial++) {
      Probe probe = new Probe(game, random);
      double[] z = random.doubles(variables.size, -1, 1).toArray();
      if (trial % 2 == 1) {
        probe.ascend(plus(z, 0.2, random.doubles(variables.size, -1, 1).toArray()));
      }
      check.accept(probe, z);
    }
  }
}

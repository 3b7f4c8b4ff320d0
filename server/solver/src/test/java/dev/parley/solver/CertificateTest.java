package dev.parley.solver;

import static dev.parley.solver.ScalarGames.last;
import static dev.parley.solver.ScalarGames.running;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.testing.Calculus;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stationary points that are no minima, on limits and constraints that touch but do not push. */
class CertificateTest {
  private static final int TRIALS = 150;

  /** ½ uᵀHu + gᵀu over a box that has the first guess, u = 0, on some of its faces. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Quadratic(double[][] h, double[] g, double[] min, double[] max) {
    static Quadratic random(Random random, boolean coupled) {
      int n = 1 + random.nextInt(5);
      double[][] h = new double[n][n];
      double[] g = new double[n];
      double[] min = new double[n];
      double[] max = new double[n];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < i && coupled; j++) {
          h[i][j] = 3 * random.nextGaussian();
          h[j][i] = h[i][j];
        }
        h[i][i] = random.nextInt(3) == 0 ? -random.nextDouble(0.2, 1) : random.nextDouble(0.5, 2);
        g[i] = !coupled && h[i][i] > 0 && random.nextBoolean() ? random.nextGaussian() : 0;
        int kind = random.nextInt(5);
        min[i] = kind < 2 ? 0 : -1;
        max[i] = kind == 2 || kind == 3 ? 0 : 1;
      }
      return new Quadratic(h, g, min, max);
    }

    double cost(double[] u) {
      double sum = 0;
      for (int i = 0; i < u.length; i++) {
        for (int j = 0; j < u.length; j++) {
          sum += 0.5 * h[i][j] * u[i] * u[j];
        }
        sum += g[i] * u[i];
      }
      return sum;
    }

    /** In the controls ±u, with the box as limits or as constraints. */
    Plan solve(int sign, boolean asConstraints) {
      int n = g.length;
      StringBuilder cost = new StringBuilder("0");
      List<Constraint> box = new ArrayList<>();
      double[] low = Calculus.vector(n, i -> sign > 0 ? min[i] : -max[i]);
      double[] high = Calculus.vector(n, i -> sign > 0 ? max[i] : -min[i]);
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          cost.append(" + %s * self.u%s * self.u%s".formatted(h[i][j] / 2, i, j));
        }
        cost.append(" + %s * self.u%s".formatted(sign * g[i], i));
        box.add(Constraint.of("self.u" + i + " >= " + low[i]));
        box.add(Constraint.of("self.u" + i + " <= " + high[i]));
      }
      List<String> controls = IntStream.range(0, n).mapToObj(i -> "u" + i).toList();
      Player.Builder player =
          ScalarGames.scalar("p", "0", 0, running(cost.toString()))
              .model(Model.custom(List.of("x"), List.of("self.u0"), controls, List.of()));
      if (asConstraints) {
        player.constraints(box);
      } else {
        player.limits(Limits.builder().controlMin(low).controlMax(high).build());
      }
      return new Planner(Game.builder().steps(1).dt(1).players(List.of(player.build())).build())
          .solve();
    }

    /** The least cost of many points of the box near u, most of them on its faces. */
    double leastNear(double[] u, Random random) {
      double least = Double.POSITIVE_INFINITY;
      for (int sample = 0; sample < 2000; sample++) {
        double[] near =
            Calculus.vector(
                u.length,
                i ->
                    Math.max(
                        min[i],
                        Math.min(
                            max[i], u[i] + random.nextInt(2) * random.nextDouble(-0.05, 0.05))));
        least = Math.min(least, cost(near));
      }
      return least;
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false", "-1, false", "1, true", "-1, true"})
  void noFeasiblePointNearAConvergedOneIsBetter(int sign, boolean asConstraints) {
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(seed * 7919L);
      Quadratic game = Quadratic.random(random, true);
      Plan plan = game.solve(sign, asConstraints);
      assertThat(plan.status()).as("seed %s", seed).isEqualTo(SolveStatus.CONVERGED);
      double[] u =
          Calculus.vector(
              game.g.length,
              i ->
                  Math.max(
                      game.min[i],
                      Math.min(game.max[i], sign * plan.players().get(0).control(0, i))));
      double cost = game.cost(u);
      assertThat(game.leastNear(u, random))
          .as("seed %s", seed)
          .isGreaterThan(cost - 1e-5 - 2e-3 * Math.abs(cost));
    }
  }

  @Test
  void neitherAMirrorNorWritingLimitsAsConstraintsChangesTheCost() {
    for (int seed = 0; seed < TRIALS; seed++) {
      Quadratic game = Quadratic.random(new Random(seed * 7919L), false);
      double least =
          game.cost(
              Calculus.vector(
                  game.g.length,
                  i ->
                      game.h[i][i] < 0
                          ? (game.max[i] > 0 ? 1 : -1)
                          : Math.max(
                              game.min[i], Math.min(game.max[i], -game.g[i] / game.h[i][i]))));
      for (int way = 0; way < 4; way++) {
        Plan plan = game.solve(way < 2 ? 1 : -1, way % 2 == 0);
        assertThat(plan.status()).as("seed %s, way %s", seed, way).isEqualTo(SolveStatus.CONVERGED);
        assertThat(plan.players().get(0).cost())
            .as("seed %s, way %s", seed, way)
            .isCloseTo(least, within(5e-3));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "self.u^3, -1",
    "-self.u^3, -1",
    "-self.u^4, -1",
    "self.u^4, 0",
    "self.u^5 + self.u^6, -0.06698",
    "0 * self.u + self.x^3, -1"
  })
  void aFlatPointIsProbed(String cost, double least) {
    Player.Builder player =
        ScalarGames.scalar("p", "self.u", 0, running(cost))
            .limits(Limits.builder().controlMin(-1).controlMax(1).build());
    Plan plan = new Planner(ScalarGames.game(1, 1, player).build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.players().get(0).cost()).isCloseTo(least, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"2, 0", "-2, 0", "0.5, 0.001", "2, 0.1"})
  void aCarAtRestBesideItsGoalParks(double offset, double effort) {
    Player car =
        Player.builder()
            .id("car")
            .model(Model.bicycle(2.7, 1e-6))
            .radius(1)
            .state(0, offset, 0, 0)
            .cost(
                Cost.builder()
                    .controlWeights(effort, effort)
                    .terms(
                        List.of(
                            last("100 * (self.x^2 + self.y^2 + self.heading^2 + self.speed^2)")))
                    .build())
            .limits(Limits.builder().controlMin(-0.6, -2).controlMax(0.6, 2).build())
            .build();
    Plan plan =
        new Planner(Game.builder().steps(40).dt(0.25).players(List.of(car)).build()).solve();
    assertThat(plan.status()).isEqualTo(SolveStatus.CONVERGED);
    assertThat(plan.players().get(0).state(40, 1)).isCloseTo(0, within(0.02));
  }
}

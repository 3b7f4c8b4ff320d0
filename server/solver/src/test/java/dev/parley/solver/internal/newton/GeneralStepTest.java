package dev.parley.solver.internal.newton;

import static dev.parley.solver.testing.Calculus.join;
import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Steps;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.StageVariables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The recursion with a costate matrix for each player, against the paper's {@link FullSystem}. */
class GeneralStepTest {
  private static final int STEPS = 3;
  private static final double DT = 0.1;

  /** A unicycle tows a cart, which also steers itself; a point flies nearby. */
  private static Game game(Random random) {
    Model cart =
        Model.custom(
            List.of("x", "y"),
            List.of(
                "sin(tug.x - self.x) + self.push * tug.speed",
                "(tug.y - self.y) * tug.acceleration + self.push^2 + t"),
            List.of("push"),
            List.of("x", "y"));
    Player tug =
        Games.withProximity(Games.randomPlayer("tug", Model.unicycle(), 0.6, random), 2, 1)
            .toBuilder()
            .share(2)
            .build();
    Player towed =
        Games.randomPlayer("cart", cart, 0.6, random).toBuilder()
            .cost(
                Cost.builder()
                    .controlWeights(9)
                    .terms(
                        List.of(
                            CostTerm.of("(self.x * tug.y - fly.x)^2 + self.push * tug.yaw_rate"),
                            CostTerm.of("exp(self.y - tug.heading)").at(Steps.FINAL)))
                    .build())
            .constraints(List.of(Constraint.of("self.x * tug.speed >= 1")))
            .build();
    return Game.builder()
        .steps(STEPS)
        .dt(DT)
        .players(
            List.of(tug, towed, Games.randomPlayer("fly", Model.doubleIntegrator(2), 0.3, random)))
        .boundaries(List.of(Games.boundary(-30, -0.5, 30, 0.1)))
        .constraints(
            List.of(Constraint.of("cart.y + fly.ay^2 == tug.x").sharedAs(Map.of("cart", 0.5))))
        .build();
  }

  /** The joint Runge-Kutta step, from equations written out here. */
  private static final class Towing extends StageVariables {
    Towing(Game game) {
      super(game);
    }

    @Override
    public double[] next(double[] z, int k) {
      double[] x = Arrays.copyOfRange(z, k * stride, k * stride + stateSize);
      double[] u = Arrays.copyOfRange(z, k * stride + stateSize, (k + 1) * stride);
      double[] k1 = rate(x, u, k * DT);
      double[] k2 = rate(plus(x, DT / 2, k1), u, (k + 0.5) * DT);
      double[] k3 = rate(plus(x, DT / 2, k2), u, (k + 0.5) * DT);
      double[] k4 = rate(plus(x, DT, k3), u, (k + 1) * DT);
      return plus(x, DT / 6, plus(plus(k1, 1, k4), 2, plus(k2, 1, k3)));
    }

    private static double[] rate(double[] x, double[] u, double t) {
      return new double[] {
        x[3] * Math.cos(x[2]),
        x[3] * Math.sin(x[2]),
        u[0],
        u[1],
        Math.sin(x[0] - x[4]) + u[2] * x[3],
        (x[1] - x[5]) * u[1] + u[2] * u[2] + t,
        x[8],
        x[9],
        u[3],
        u[4]
      };
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0.05", "3, 0.05"})
  void theStepIsTheDenseOne(int seed, double gaps) {
    Random random = new Random(seed);
    StageVariables variables = new Towing(game(random));
    int n = variables.stateSize;
    Probe probe = new Probe(variables.game, random);
    FullSystem system = new FullSystem(variables, probe);
    double[] z = variables.randomRollout(random);
    probe.ascend(z);
    for (int i : variables.free()) {
      z[i] += gaps * random.nextDouble(-1, 1);
    }
    double[] y = join(z, random.doubles(system.size() - z.length, -0.5, 0.5).toArray());
    double[] defects = new double[variables.size];
    for (int k = 0; k < STEPS; k++) {
      System.arraycopy(system.defects(y), k * n, defects, (k + 1) * variables.stride, n);
    }
    for (int player = 0; player < 3; player++) {
      int who = player;
      probe.setCostate(
          who, vector((STEPS + 1) * n, i -> i < n ? 0 : y[system.mu(who, i / n, i % n)]));
    }

    assertThat(probe.solveIndefinite(z, defects)).isEqualTo(1);

    assertThat(system.follow(probe, y)).containsExactly(system.newtonStep(y), within(2e-4));
  }
}

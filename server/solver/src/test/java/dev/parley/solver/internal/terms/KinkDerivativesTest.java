package dev.parley.solver.internal.terms;

import static dev.parley.solver.testing.Calculus.plus;
import static dev.parley.solver.testing.Calculus.slope;
import static dev.parley.solver.testing.Calculus.slopes;
import static dev.parley.solver.testing.Calculus.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.newton.Probe;
import dev.parley.solver.testing.StageVariables;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A smoothed formula is one function, inside its corners and outside, with any multipliers. */
class KinkDerivativesTest {
  private static final double H = 1e-7;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hypot(p.x * p.y, sin(p.vx), p.ax)",
        "max(p.x^2, p.y, p.vx * p.ax, 0.1) * cos(p.vy)",
        "abs(abs(p.x * p.ay) - max(0, hypot(p.y, p.vx) - 0.2))",
        "(min(p.x, p.y^3) - abs(p.ax))^2",
        "log(1 + abs(p.x - p.ax)) - if(abs(p.y) < 0.2, hypot(p.vx, max(p.x, p.vy)), p.ay)"
      })
  void theGradientAndTheCurvatureAreThoseOfTheMerit(String formula) {
    Random random = new Random(1);
    Player player =
        Player.builder()
            .id("p")
            .model(Model.doubleIntegrator(2))
            .state(0, 0, 0, 0)
            .cost(Cost.builder().terms(List.of(CostTerm.of(formula))).build())
            .constraints(
                List.of(Constraint.of(formula + " <= 0"), Constraint.of(formula + " == 1")))
            .build();
    Game game = Game.builder().steps(2).dt(0.3).players(List.of(player)).build();
    StageVariables variables = new StageVariables(game);
    for (int trial = 0; trial < 40; trial++) {
      Probe probe = new Probe(game, random);
      double[] z = random.doubles(variables.size, -0.5, 0.5).toArray();
      for (int ascents = 0; ascents < trial % 3; ascents++) {
        probe.ascend(plus(z, 0.2, random.doubles(variables.size, -1, 1).toArray()));
      }
      double[] gradient = probe.gradient(z);
      double[][] curvature = probe.curvature(z, 1);

      for (int j = 0, at = variables.stride; j < variables.stride; j++, at++) {
        int column = j;
        double[] change = slopes(probe::gradient, z, at, H);
        assertThat(gradient[at]).isCloseTo(slope(probe::potential, z, at, H), within(1e-6));
        assertThat(vector(variables.stride, i -> curvature[i][column]))
            .containsExactly(
                vector(variables.stride, i -> change[variables.stride + i]), within(1e-5));
      }
    }
  }
}

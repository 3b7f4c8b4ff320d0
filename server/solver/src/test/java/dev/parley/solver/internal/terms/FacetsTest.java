package dev.parley.solver.internal.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Roads;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each constraint's linearisation, against its violation and finite differences. */
class FacetsTest {
  private static final double H = 1e-6;

  private static Game game(boolean swept) {
    Limits limits = Roads.carLimits().controlRateMax(1, 1).stateMax(9, 9, 9, 1).build();
    return Roads.game(
            Roads.car("long", 0, 0, 0, 1).limits(limits),
            Games.randomPlayer("round", Model.unicycle(), 1, new Random(0)).toBuilder(),
            Games.randomPlayer("ball", Model.doubleIntegrator(3), 1, new Random(0)).toBuilder())
        .steps(3)
        .clearanceBetweenSteps(swept)
        .boundaries(List.of(Games.boundary(-20, -1, 0, 0, 20, -3)))
        .obstacles(
            List.of(
                new Obstacle.Sphere(new Point(1, 1, 0.2), 1),
                new Obstacle.Wall(new Point(0, 1, 0), new Point(0.6, -0.8, 0))))
        .constraints(List.of(Constraint.of("long.x * round.y <= sin(ball.z)")))
        .build();
  }

  private static Facet linearise(Term term, int k, int side, Variables variables) {
    variables.evaluate(variables.problem.exact);
    Facet facet = new Facet();
    facet.gradient = new double[variables.layout.size()];
    facet.begin(0, 0, false);
    term.linearise(k, side, variables.point, variables.multipliers, facet);
    return facet;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void gradientsAreThoseOfTheValues(boolean swept) {
    Variables variables = new Variables(Terms.of(game(swept), new BuildCache()));
    Arrays.fill(variables.multipliers.unitPenalty, 1);
    double[] z = variables.point.z;
    Random random = new Random(1);
    Arrays.setAll(z, i -> 2 * random.nextGaussian());
    int violated = 0;
    for (Term term : variables.problem.terms) {
      for (int k = 2; term.isConstraint() && k <= term.last; k++) {
        variables.multipliers.violations.audit(
            variables.point, variables.multipliers, variables.problem.exact);
        double violation = variables.multipliers.violations.of(term, k);
        int side = term.facet(variables.point, k, 0);
        if (side < 0) {
          continue;
        }
        Facet facet = linearise(term, k, side, variables);
        if (violation > 0) {
          violated++;
          assertThat(facet.value).as("%s", term).isCloseTo(violation, within(1e-9));
        }
        for (int i = 0; i < z.length; i++) {
          z[i] += H;
          double ahead = linearise(term, k, side, variables).value;
          z[i] -= 2 * H;
          double behind = linearise(term, k, side, variables).value;
          z[i] += H;
          assertThat(facet.gradient[i])
              .as("%s, variable %s", term, i)
              .isCloseTo((ahead - behind) / (2 * H), within(1e-6));
        }
      }
    }
    assertThat(violated).isGreaterThan(10);
  }
}

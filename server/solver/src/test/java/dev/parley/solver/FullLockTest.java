package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.testing.Plans;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bicycles that must turn so tightly, and may steer so cheaply, that they reach a right angle. */
class FullLockTest {
  @ParameterizedTest
  @ValueSource(doubles = {1.57, Math.PI / 2, 3, Double.POSITIVE_INFINITY})
  void aBicycleConvergesWithItsWheelAcross(double limit) {
    Random random = new Random(1);
    int atFullLock = 0;
    for (int trial = 0; trial < 40; trial++) {
      double heading = random.nextDouble(-3, 3);
      Player player =
          Player.builder()
              .id("p")
              .model(Model.bicycle(random.nextDouble(0, 2), random.nextDouble(0.5, 2)))
              .state(0, 0, 0, random.nextDouble(1, 6))
              .cost(
                  Cost.builder()
                      .goal(random.nextDouble(-6, 6), random.nextDouble(-6, 6), heading, 0)
                      .stateWeights(1, 1, 1, 0.1)
                      .controlWeights(Math.pow(10, random.nextDouble(-2, 0)), 1)
                      .build())
              .limits(Limits.builder().controlMin(-limit, -4).controlMax(limit, 4).build())
              .build();
      Game game = Game.builder().steps(30).dt(0.15).players(List.of(player)).build();

      Plan plan = Plans.solveSoundly(game);

      double sharpest =
          Stream.of(Plans.controls(plan)[0]).mapToDouble(u -> Math.abs(u[0])).max().orElseThrow();
      assertThat(sharpest).isLessThan(Math.PI / 2);
      atFullLock += sharpest > 1.569 ? 1 : 0;
    }
    assertThat(atFullLock).isGreaterThan(10);
  }
}

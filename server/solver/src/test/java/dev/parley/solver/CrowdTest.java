package dev.parley.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import dev.parley.solver.testing.Games;
import dev.parley.solver.testing.Plans;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Games so large that pairs are screened, and groups are solved apart. */
class CrowdTest {
  /** A grid of players of three models, each near its neighbours. */
  private static Game crowd(int players, double radius, int seed) {
    Random random = new Random(seed);
    List<Player> all = new ArrayList<>();
    for (int i = 0; i < players; i++) {
      Player player =
          Games.randomPlayer(
              "p" + i, Games.models().get(List.of(0, 2, 3).get(i % 3)), radius, random);
      double[] state = player.state();
      int row = i / 3;
      state[0] = 1.2 * row - 0.2 * players;
      state[1] = 1.2 * (i % 3) - 1.2;
      all.add(Games.withProximity(player.toBuilder().state(state).build(), 2, 3));
    }
    return Game.builder().steps(10).dt(0.1).players(all).build();
  }

  /**
   * A formula between two players, although it costs nothing to speak of, keeps every group whole.
   */
  private static Game uncut(Game game) {
    return game.toBuilder().constraints(List.of(Constraint.of("p0.x - p1.x <= 1000"))).build();
  }

  @ParameterizedTest
  @CsvSource({"12, 0, 1", "24, 0.5, 2", "30, 0.55, 3"})
  void groupsThatAreSolvedApartGiveTheSamePlanInAsFewSteps(int players, double radius, int seed) {
    Game game = crowd(players, radius, seed);
    Plan whole = new Planner(uncut(game)).solve();

    Plan apart = Plans.solveSoundly(game);

    assertThat(Plans.flatControls(apart)).containsExactly(Plans.flatControls(whole), within(0.02));
    assertThat(apart.newtonSteps()).isLessThanOrEqualTo(2 + whole.newtonSteps() * 3 / 2);
  }
}

package dev.parley.solver.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.Plan;
import dev.parley.solver.Planner;
import dev.parley.solver.SolveStatus;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.game.Waypoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** One player's problem as a game of its own, in which the others are moving obstacles. */
public final class Alone {
  private Alone() {}

  /** For games with no proximity costs. {@code others} gives a player's state at a step. */
  public static double leastCost(
      Game game, Plan plan, int index, BiFunction<Integer, Integer, double[]> others) {
    List<Obstacle> obstacles = new ArrayList<>(game.obstacles());
    for (int other = 0; other < game.players().size(); other++) {
      List<Waypoint> path = new ArrayList<>();
      for (int k = 0; k <= game.steps(); k++) {
        double[] state = others.apply(other, k);
        path.add(Roads.at(k * game.dt(), state[0], state[1]));
      }
      if (other != index) {
        obstacles.add(Obstacle.moving("", game.players().get(other).radius(), 0, 0, path));
      }
    }
    Player player = game.players().get(index);
    Game alone =
        game.toBuilder()
            .players(List.of(player))
            .obstacles(obstacles)
            .solver(SolverSettings.builder().violationTolerance(1e-5).build())
            .build();
    double[] controls = Calculus.join(Plans.controls(plan)[index]);
    Plan best =
        new Planner(alone, new Guess(List.of(new Guess.Part(player.id(), controls, new double[0]))))
            .replan(0);
    assertThat(best.status()).isEqualTo(SolveStatus.CONVERGED);
    return best.players().get(0).cost();
  }

  /** The plan is sound, and no player gains more than the slack of the tolerances by leaving it. */
  public static void assertEquilibrium(Game game, Plan plan) {
    Plans.assertSound(game, plan);
    for (int i = 0; i < game.players().size(); i++) {
      double least =
          leastCost(game, plan, i, (other, k) -> Plans.state(plan.players().get(other), k));
      assertThat(plan.players().get(i).cost()).isLessThan(1.01 * least + 1e-5);
    }
  }
}

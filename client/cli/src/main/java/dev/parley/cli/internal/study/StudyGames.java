package dev.parley.cli.internal.study;

import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.judge.Surroundings;
import dev.parley.cli.internal.report.Plot;
import dev.parley.v1.Game;
import dev.parley.v1.Method;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.SolverSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** The examples that the studies play, which the build puts in the jar, and changes to them. */
final class StudyGames {
  private StudyGames() {}

  static Game example(String name) {
    try (InputStream in =
        Objects.requireNonNull(StudyGames.class.getResourceAsStream(name + ".json"), name)) {
      Game.Builder game = Game.newBuilder();
      JsonFormat.parser().merge(new String(in.readAllBytes(), StandardCharsets.UTF_8), game);
      return game.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Game with(Game game, Consumer<SolverSettings.Builder> settings) {
    Game.Builder changed = game.toBuilder();
    settings.accept(changed.getSolverBuilder());
    return changed.build();
  }

  static Game byIlqGames(Game game, double penalty) {
    return with(game, solver -> solver.setMethod(Method.METHOD_ILQGAMES).setPenalty(penalty));
  }

  /**
   * Adds to the leading components of each state a uniform number within its bound, and draws again
   * if that makes anything touch.
   */
  static Game scattered(Game game, SplittableRandom random, Function<Player, double[]> bounds) {
    boolean clear = Surroundings.startsClear(game);
    while (true) {
      Game.Builder drawn = game.toBuilder();
      for (Player.Builder player : drawn.getPlayersBuilderList()) {
        double[] most = bounds.apply(player.build());
        for (int i = 0; i < most.length; i++) {
          player.setState(i, player.getState(i) + most[i] * random.nextDouble(-1, 1));
        }
      }
      if (!clear || Surroundings.startsClear(drawn.build())) {
        return drawn.build();
      }
    }
  }

  /**
   * The paper's starts for closed loops: ±2.5 m along the road, ±25 cm across, and ±3°, where 25 m
   * is one unit.
   */
  static Game scatteredOnHighway(Game game, SplittableRandom random) {
    return scattered(game, random, player -> new double[] {0.1, 0.01, Math.toRadians(3)});
  }

  /** The x and y of a planar car's plan, at each step. */
  static List<double[]> path(PlayerPlan plan) {
    return Plot.points(
        plan.getStatesCount() / 4, k -> plan.getStates(4 * k), k -> plan.getStates(4 * k + 1));
  }
}

package dev.parley.cli.internal.study.roads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.judge.Surroundings;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.ObstaclePath;
import dev.parley.v1.Game;
import dev.parley.v1.Obstacle;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.math.Vector2D;

class RoadGamesTest {
  private static final List<Game> GAMES =
      LongStream.range(0, 500).mapToObj(RoadGames::generate).toList();

  private record Disc(Vector2D centre, double radius) {}

  @Test
  void theSeedDecidesTheGame() {
    assertThat(LongStream.range(0, GAMES.size()).mapToObj(RoadGames::generate).toList())
        .isEqualTo(GAMES);
    assertThat(GAMES.stream().map(game -> game.getPlayers(0).getStateList()))
        .doesNotHaveDuplicates();
  }

  @Test
  void twoToFourVehiclesStartClearOfEverything() {
    for (Game game : GAMES) {
      assertThat(game.getPlayersList())
          .hasSizeBetween(2, 4)
          .allMatch(player -> player.getLength() >= 4.5 && player.getLength() <= 12);
      assertThat(Surroundings.startsClear(game)).as(game.getName()).isTrue();
    }
  }

  @Test
  void brakingInLaneIsFeasible() {
    assertThat(GAMES.stream().filter(game -> !canBrakeInLane(game)).map(Game::getName)).isEmpty();
  }

  private static boolean canBrakeInLane(Game game) {
    List<List<double[]>> states = new LaneBraking(game).states;
    List<ReferenceLine> edges =
        game.getBoundariesList().stream().map(e -> LaneBraking.line(e.getPointsList())).toList();
    // Between steps a game may ask for 2% more; and a chord may pass nearer than these samples.
    int samples = game.getClearanceBetweenSteps() ? 4 : 1;
    double widening = game.getClearanceBetweenSteps() ? 1.03 : 1;
    for (int i = 1; i <= samples * game.getSteps(); i++) {
      int step = (i + samples - 1) / samples;
      double fraction = (double) i / samples - (step - 1);
      double margin =
          game.getSafetyMargin().getDistance() * Math.min(1, 4.0 * step / game.getSteps());
      List<Disc> others = obstacles(game, game.getDt() * i / samples);
      for (int player = 0; player < game.getPlayersCount(); player++) {
        double[] state = states.get(step).get(player);
        Pose pose = pose(states.get(step - 1).get(player)).towards(pose(state), fraction);
        List<Disc> own = discs(Body.of(game.getPlayers(player)), pose);
        if (state[3] < 0 || own.stream().anyMatch(d -> room(d, others, edges, widening) < margin)) {
          return false;
        }
        others.addAll(own);
      }
    }
    return true;
  }

  private static double room(
      Disc disc, List<Disc> others, List<ReferenceLine> edges, double widening) {
    double least = Double.POSITIVE_INFINITY;
    for (Disc other : others) {
      double contact = widening * (disc.radius() + other.radius());
      least = Math.min(least, disc.centre().distance(other.centre()) - contact);
    }
    for (ReferenceLine edge : edges) {
      least = Math.min(least, edge.project(disc.centre()).offset() - disc.radius());
    }
    return least;
  }

  private static Pose pose(double[] state) {
    return new Pose(state[0], state[1], state[2]);
  }

  private static List<Disc> obstacles(Game game, double time) {
    List<Disc> discs = new ArrayList<>();
    for (Obstacle obstacle : game.getObstaclesList()) {
      Pose pose = new ObstaclePath(obstacle.getMoving()).at(time);
      discs.addAll(discs(Body.of(obstacle.getMoving()), pose));
    }
    return discs;
  }

  /** As docs/game-format.md covers a long player. */
  private static List<Disc> discs(Body body, Pose pose) {
    if (!body.isLong()) {
      return List.of(new Disc(pose.position(), body.radius()));
    }
    int count = (int) Math.ceil(body.length() / body.width());
    double part = body.length() / count;
    double radius = Math.hypot(part, body.width()) / 2;
    return IntStream.range(0, count)
        .mapToObj(i -> new Disc(pose.toWorld(part * (i + 0.5) - body.length() / 2, 0), radius))
        .toList();
  }
}

package dev.parley.server;

import static dev.parley.server.PlanAssertions.CONVERGED;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Game;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Open;
import dev.parley.v1.Plan;
import dev.parley.v1.PlanFilter;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Route;
import dev.parley.v1.Update;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A game's first player, with four states, which does as its plans say. All must converge. */
final class LoopDrive {
  /** The state at each update, and the one that the last has led to. */
  final List<double[]> states = new ArrayList<>();

  Plan plan = Plan.getDefaultInstance();

  private final Loopback loopback;
  private final Game.Builder game;
  private Loopback.Stream stream;
  private Update.Builder next = Update.newBuilder();
  private int steps;

  LoopDrive(Loopback loopback, Game game) throws Exception {
    this.loopback = loopback;
    this.game = game.toBuilder();
    stream = loopback.open(game);
    states.add(game.getPlayers(0).getStateList().stream().mapToDouble(x -> x).toArray());
  }

  static Game.Builder load(String name) throws IOException {
    String file = "/hard-games/loops/" + name + ".json";
    try (Reader in =
        new InputStreamReader(LoopDrive.class.getResourceAsStream(file), StandardCharsets.UTF_8)) {
      Game.Builder game = Game.newBuilder();
      JsonFormat.parser().merge(in, game);
      return game;
    }
  }

  static Route.Builder routeOf(Game.Builder game) {
    return game.getPlayersBuilder(0).getCostBuilder().getRouteBuilder();
  }

  /** Replans at every step. */
  LoopDrive run(double seconds) throws Exception {
    for (long i = Math.round(seconds / game.getDt()); i > 0; i--) {
      follow(1);
    }
    return this;
  }

  /** Replans once, and keeps to that plan for so many steps. */
  void follow(int count) throws Exception {
    next.setSequence(steps + 1L).setTime(steps * game.getDt());
    next.addStatesBuilder().setId(game.getPlayers(0).getId()).addAllState(WireGames.numbers(now()));
    plan = stream.plan(next);
    assertThat(plan.getStatus()).as("at %.1f s", next.getTime()).isEqualTo(CONVERGED);
    next = Update.newBuilder();
    steps += count;
    List<Double> planned = plan.getPlayers(0).getStatesList();
    for (int k = 1; k <= count; k++) {
      states.add(planned.subList(4 * k, 4 * k + 4).stream().mapToDouble(x -> x).toArray());
    }
  }

  double[] now() {
    return states.get(states.size() - 1);
  }

  double progress() {
    assertThat(plan.getPlayers(0).hasRouteProgress()).isTrue();
    return plan.getPlayers(0).getRouteProgress();
  }

  /** The next update replaces the player by one with this route. */
  void reroute(Route.Builder route) {
    game.getPlayersBuilder(0).getCostBuilder().setRoute(route);
    next.getEditBuilder().addPutPlayers(game.getPlayers(0).toBuilder().clearState());
  }

  /** The next update replaces the game's obstacles. */
  void showObstacles(List<Obstacle> obstacles) {
    next.getEditBuilder().getObstaclesBuilder().addAllItems(obstacles);
  }

  void resume() throws Exception {
    stream.drop();
    stream = loopback.resume(stream);
    assertThat(stream.opened.getResumed()).isTrue();
  }

  /** Goes on in a new session, from the last plan as {@link PlanFilter} may have left it. */
  void failOver(boolean withStates) throws Exception {
    stream.drop();
    PlayerPlan.Builder part = plan.getPlayers(0).toBuilder();
    Plan.Builder guess = plan.toBuilder().setPlayers(0, withStates ? part : part.clearStates());
    stream = loopback.open(Open.newBuilder().setGame(game).setInitialGuess(guess));
  }

  List<double[]> statesIn(LoopFrame frame) {
    return states.stream().map(frame::back).toList();
  }

  static double most(List<double[]> states, ToDoubleFunction<double[]> figure) {
    return states.stream().mapToDouble(figure).max().orElseThrow();
  }

  static double least(List<double[]> states, ToDoubleFunction<double[]> figure) {
    return states.stream().mapToDouble(figure).min().orElseThrow();
  }
}

package dev.parley.cli.internal.simulation.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Point;
import dev.parley.v1.Stranger;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Strangers beside an ego that stands far off, under a plan that says nothing of them. */
class StrangerSetupTest {
  private static final String CAR = "'model': {'unicycle': {}}, 'length': 4.5, 'width': 1.8, ";
  private static final Plan STANDING =
      Plan.newBuilder()
          .addPlayers(
              PlayerPlan.newBuilder().addControl(0).addControl(0).addControls(0).addControls(0))
          .build();

  private static Game.Builder game(double egoRadius, String... strangers)
      throws InvalidProtocolBufferException {
    Game.Builder game = Game.newBuilder().setSteps(20).setDt(0.2);
    String ego = "{'id': 'ego', 'model': {'unicycle': {}}, 'state': [-500, 0, 0, 0]}";
    JsonFormat.parser().merge(ego.replace('\'', '"'), game.addPlayersBuilder());
    game.getPlayersBuilder(0).setRadius(egoRadius);
    for (String fields : strangers) {
      Player.Builder player = game.addPlayersBuilder();
      JsonFormat.parser().merge("{" + fields.replace('\'', '"') + "}", player);
      player.setId("s" + (game.getPlayersCount() - 1)).mergeStranger(Stranger.getDefaultInstance());
    }
    return game;
  }

  private static Outcome run(Game.Builder game, DriverKind kind, double seconds) {
    return new Simulation(seconds, 10, 0, 1)
        .run(new StrangerSetup(game.build(), kind), update -> STANDING, Watcher.NONE);
  }

  private static double[] end(Game.Builder game, DriverKind kind, double seconds) {
    return Objects.requireNonNull(run(game, kind, seconds).finalStates().get("s1"));
  }

  @Test
  void withNoCostItGoesOnAsItIsSeenTo() throws IOException {
    Game.Builder point =
        game(
            1,
            "'model': {'double_integrator': {'dimensions': 2}}, 'radius': 1, 'state': [0, 0, 3, 4]");
    Game.Builder backing = game(1, CAR + "'state': [0, 0, 0, -2]");

    assertThat(end(point, DriverKind.RUDE, 2))
        .containsExactly(new double[] {6, 8, 3, 4}, within(1e-6));
    assertThat(end(backing, DriverKind.RUDE, 2))
        .containsExactly(new double[] {-4, 0, 0, -2}, within(1e-6));
  }

  @Test
  void followsItsRouteAtItsSpeed() throws IOException {
    String route =
        "'cost': {'route': {'speed': 6, 'points': [{'x': 0}, {'x': 30}, {'x': 30, 'y': 30}]}}";
    double[] end = end(game(1, CAR + "'state': [0, 0, 0, 4], " + route), DriverKind.POLITE, 30);

    assertThat(new double[] {end[0], end[2], end[3]})
        .containsExactly(new double[] {30, Math.PI / 2, 6}, within(0.01));
  }

  @Test
  void aGoalIsALaneOrAPlaceToStop() throws IOException {
    String start = CAR + "'state': [0, 0, 0, 5], ";
    double[] lane =
        end(
            game(1, start + "'cost': {'goal': [0, 3, 0, 8], 'state_weights': [0, 1, 1, 1]}"),
            DriverKind.RUDE,
            20);
    double[] place =
        end(
            game(1, start + "'cost': {'goal': [40, 10, 0, 0], 'state_weights': [1, 1, 0, 1]}"),
            DriverKind.RUDE,
            20);

    assertThat(Arrays.copyOfRange(lane, 1, 4))
        .containsExactly(new double[] {3, 0, 8}, within(0.01));
    assertThat(new double[] {place[0], place[1], place[3]})
        .containsExactly(new double[] {40, 10, 0}, within(0.3));
  }

  @Test
  void drawsIntentsByTheirProbabilities() throws IOException {
    String route = "'route': {'points': [{'x': 0}, {'x': 1}]}";
    String intents =
        "'stranger': {'intents': [{'name': 'a', 'probability': 0.8, R}, {'name': 'b', R}]}";
    Game game = game(1, CAR + "'state': [0, 0, 0, 5], " + intents.replace("R", route)).build();
    SplittableRandom random = new SplittableRandom(1);

    assertThat(
            Stream.generate(() -> Errand.of(game, game.getPlayers(1), 1, random))
                .limit(1000)
                .filter(errand -> errand.intent().equals(Optional.of("a")))
                .count())
        .isBetween(760L, 840L);
  }

  @Test
  void aScaleModelDrivesAsTheCarDoes() throws IOException {
    String small =
        "'model': {'unicycle': {}}, 'length': 0.45, 'width': 0.18, 'state': [0, 0, 0, 0.5]";
    double[] car = end(game(0.75, CAR + "'state': [0, 0, 0, 5]"), DriverKind.AGGRESSIVE, 2);

    assertThat(car[3]).isGreaterThan(7);
    assertThat(end(game(0.075, small), DriverKind.AGGRESSIVE, 2))
        .containsExactly(new double[] {car[0] / 10, 0, 0, car[3] / 10}, within(1e-9));
  }

  @Test
  void itsLimitsHoldItBack() throws IOException {
    Game.Builder game = game(1, CAR + "'state': [0, 0, 0, 5], 'limits': {'control_max': [1, 0.5]}");

    assertThat(end(game, DriverKind.AGGRESSIVE, 2)[3]).isCloseTo(6, within(1e-9));
  }

  @Test
  void onlyAContactWithASteeredPlayerCounts() throws IOException {
    Game.Builder game = game(1, CAR + "'state': [0, 0, 0, 10]", CAR + "'state': [10, 0, 0, 0]");
    game.addBoundariesBuilder()
        .addPoints(Point.newBuilder().setX(15).setY(-50))
        .addPoints(Point.newBuilder().setX(15).setY(50));

    assertThat(run(game, DriverKind.CONSTANT, 2).verdict().failures()).isEmpty();
    game.getPlayersBuilder(0).setState(0, 5);
    assertThat(run(game, DriverKind.CONSTANT, 2).verdict().failures())
        .containsExactly("1 collision");
  }
}

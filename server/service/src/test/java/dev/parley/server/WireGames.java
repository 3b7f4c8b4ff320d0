package dev.parley.server;

import com.google.protobuf.util.JsonFormat;
import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Games and updates for tests. */
final class WireGames {
  static final Game MERGE = example("ramp-merge-mpc");

  private WireGames() {}

  static List<Double> numbers(double... values) {
    return Arrays.stream(values).boxed().toList();
  }

  /** A bicycle that wants to drive along y = 0 at 30, and may do 0 to 35. */
  static Player.Builder car(String id, double x, double y, double speed) {
    double none = Double.POSITIVE_INFINITY;
    Player.Builder car =
        Player.newBuilder().setId(id).setRadius(1).addAllState(numbers(x, y, 0, speed));
    car.getModelBuilder().getBicycleBuilder().setFrontLength(1.3).setRearLength(1.5);
    car.getCostBuilder()
        .addAllGoal(numbers(0, 0, 0, 30))
        .addAllStateWeights(numbers(0, 0.5, 20, 1))
        .addAllControlWeights(numbers(100, 1));
    car.getLimitsBuilder()
        .addAllControlMin(numbers(-0.5, -4.5))
        .addAllControlMax(numbers(0.5, 3))
        .addAllStateMin(numbers(-none, -none, -none, 0))
        .addAllStateMax(numbers(none, none, none, 35));
    return car;
  }

  /** Cars on a straight road from y = −6 to y = 6. */
  static Game road(Player.Builder... cars) {
    Game.Builder game =
        Game.newBuilder()
            .setSteps(30)
            .setDt(0.1)
            .addBoundaries(edge(9000, 6, -100, 6))
            .addBoundaries(edge(-100, -6, 9000, -6));
    Arrays.stream(cars).forEach(game::addPlayers);
    return game.build();
  }

  static Boundary edge(double... xy) {
    Boundary.Builder edge = Boundary.newBuilder();
    for (int i = 0; i < xy.length; i += 2) {
      edge.addPointsBuilder().setX(xy[i]).setY(xy[i + 1]);
    }
    return edge.build();
  }

  /** A line of cars, far apart, beside an edge with this many points. */
  static Game convoy(int cars, int steps, int points) {
    Game.Builder game = Game.newBuilder().setSteps(steps).setDt(0.02);
    for (int i = 0; i < cars; i++) {
      game.addPlayers(car("car-" + i, 50.0 * i, 0.5, 30));
    }
    Boundary.Builder edge = game.addBoundariesBuilder();
    for (int i = 0; i < points; i++) {
      edge.addPointsBuilder()
          .setX(-100 + 9000.0 * i / (points - 1))
          .setY(-6 + 0.1 * Math.sin(i * 1e-3));
    }
    return game.build();
  }

  static Game example(String name) {
    Path file = Path.of(System.getProperty("parley.examples"), name + ".json");
    try {
      Game.Builder game = Game.newBuilder();
      JsonFormat.parser().merge(Files.readString(file), game);
      return game.build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An update that measures every player where the game starts it. */
  static Update.Builder atStart(Game game, long sequence, double time) {
    Update.Builder update = Update.newBuilder().setSequence(sequence).setTime(time);
    for (var player : game.getPlayersList()) {
      update.addStates(
          PlayerState.newBuilder().setId(player.getId()).addAllState(player.getStateList()));
    }
    return update;
  }
}

package dev.parley.solver.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The example games, and changes to games. */
public final class Games {
  private static final Path EXAMPLES = Path.of(System.getProperty("parley.examples"));

  private Games() {}

  /** The names of the files in examples/ with no expressions or strangers, without ".json". */
  public static List<String> exampleNames() {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".json"))
          .map(name -> name.replace(".json", ""))
          .filter(name -> !json(name).toString().matches(".*\"(expression|custom|stranger)\".*"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Game example(String name) {
    return game(json(name));
  }

  private static JsonNode json(String name) {
    try {
      return new ObjectMapper().readTree(EXAMPLES.resolve(name + ".json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The same game with its lengths multiplied, and its costs unchanged. Gravity is fixed, so with a
   * quadrotor the durations grow too, by the square root.
   */
  public static Game rescaleLengths(Game game, double factor) {
    boolean flies = game.players().stream().anyMatch(p -> p.model() instanceof Model.Quadrotor);
    return new Frame(factor, flies ? Math.sqrt(factor) : 1, 1, 1, 0, 0).of(game);
  }

  public static Game rescaleWeights(Game game, double factor) {
    return new Frame(1, 1, factor, 1, 0, 0).of(game);
  }

  /** The image of a game under y → −y. */
  public static Game mirror(Game game) {
    return new Frame(1, 1, 1, -1, 0, 0).of(game);
  }

  public static Game move(Game game, double east, double north) {
    return new Frame(1, 1, 1, 1, east, north).of(game);
  }

  /**
   * Disturbs each car's start by {@code scale} times the paper's Monte Carlo noise, and draws again
   * until all are apart and on the road.
   */
  public static Game jitter(Game game, double scale, Random random) {
    double[] noise = {0.03, 0.03, Math.toRadians(2.5), 0.025};
    while (true) {
      Game drawn =
          withPlayers(
              game,
              player -> {
                double[] state = player.state();
                Arrays.setAll(
                    state, i -> state[i] + scale * random.nextDouble(-noise[i], noise[i]));
                return player.toBuilder().state(state).build();
              });
      if (Rules.violation(drawn, drawn.players().stream().map(Player::state).toList()) == 0) {
        return drawn;
      }
    }
  }

  public static Game withPlayers(Game game, UnaryOperator<Player> change) {
    return game.toBuilder().players(game.players().stream().map(change).toList()).build();
  }

  public static Player withProximity(Player player, double distance, double weight) {
    Cost cost = player.cost();
    return player.toBuilder()
        .cost(
            Cost.builder()
                .goal(cost.goal())
                .stateWeights(cost.stateWeights())
                .terminalWeights(cost.terminalWeights())
                .controlWeights(cost.controlWeights())
                .controlGoal(cost.controlGoal())
                .proximity(distance, weight)
                .build())
        .build();
  }

  /** One of each model, with no two parameters alike. */
  public static List<Model> models() {
    return List.of(
        Model.unicycle(),
        Model.bicycle(0.7, 1.1),
        Model.doubleIntegrator(2),
        Model.doubleIntegrator(3),
        Model.quadrotor(1.3, 0.4, new double[] {0.5, 0.7, 1.1}, 0.15));
  }

  /** A player with a random start within 0.5 of zero, and random goals and weights. */
  public static Player randomPlayer(String id, Model model, double radius, Random random) {
    int n = model.stateNames().size();
    int m = model.controlNames().size();
    Cost cost =
        Cost.builder()
            .goal(random.doubles(n, -1, 1).toArray())
            .stateWeights(random.doubles(n, 0.5, 2).toArray())
            .terminalWeights(random.doubles(n, 0.5, 2).toArray())
            .controlWeights(random.doubles(m, 1, 3).toArray())
            .controlGoal(random.doubles(m, -0.3, 0.3).toArray())
            .build();
    return Player.builder()
        .id(id)
        .model(model)
        .radius(radius)
        .state(random.doubles(n, -0.5, 0.5).toArray())
        .cost(cost)
        .build();
  }

  /** A boundary through x₀, y₀, x₁, y₁ and so on. */
  public static Boundary boundary(double... xy) {
    return Boundary.of(
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1], 0))
            .toList());
  }

  private static Game game(JsonNode json) {
    return Game.builder()
        .name(json.path("name").asText())
        .steps(json.path("steps").asInt())
        .dt(json.path("dt").asDouble())
        .players(list(json.path("players"), Games::player))
        .boundaries(boundaries(json))
        .obstacles(list(json.path("obstacles"), Games::obstacle))
        .build();
  }

  private static Player player(JsonNode json) {
    JsonNode limits = json.path("limits");
    return Player.builder()
        .id(json.path("id").asText())
        .model(model(json.path("model")))
        .radius(json.path("radius").asDouble())
        .state(numbers(json, "state"))
        .cost(cost(json.path("cost")))
        .limits(
            Limits.builder()
                .controlMin(numbers(limits, "control_min"))
                .controlMax(numbers(limits, "control_max"))
                .stateMin(numbers(limits, "state_min"))
                .stateMax(numbers(limits, "state_max"))
                .build())
        .boundaries(boundaries(json))
        .build();
  }

  private static Cost cost(JsonNode json) {
    return Cost.builder()
        .goal(numbers(json, "goal"))
        .stateWeights(numbers(json, "state_weights"))
        .terminalWeights(numbers(json, "terminal_weights"))
        .controlWeights(numbers(json, "control_weights"))
        .controlGoal(numbers(json, "control_goal"))
        .proximity(
            json.at("/proximity/distance").asDouble(), json.at("/proximity/weight").asDouble())
        .build();
  }

  private static Model model(JsonNode json) {
    String kind = json.fieldNames().next();
    JsonNode model = json.path(kind);
    return switch (kind) {
      case "unicycle" -> Model.unicycle();
      case "bicycle" ->
          Model.bicycle(
              model.path("front_length").asDouble(), model.path("rear_length").asDouble());
      case "double_integrator" -> Model.doubleIntegrator(model.path("dimensions").asInt());
      case "quadrotor" ->
          Model.quadrotor(
              model.path("mass").asDouble(),
              model.path("arm_length").asDouble(),
              numbers(model, "inertia"),
              model.path("torque_per_thrust").asDouble());
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static Obstacle obstacle(JsonNode json) {
    String kind = json.fieldNames().next();
    JsonNode shape = json.path(kind);
    double radius = shape.path("radius").asDouble();
    return switch (kind) {
      case "sphere" -> Obstacle.sphere(point(shape.path("center")), radius);
      case "cylinder" ->
          Obstacle.cylinder(point(shape.path("point")), point(shape.path("axis")), radius);
      case "wall" -> Obstacle.wall(point(shape.path("point")), point(shape.path("normal")));
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private static List<Boundary> boundaries(JsonNode owner) {
    return list(
        owner.path("boundaries"), edge -> Boundary.of(list(edge.path("points"), Games::point)));
  }

  private static Point point(JsonNode json) {
    return new Point(
        json.path("x").asDouble(), json.path("y").asDouble(), json.path("z").asDouble());
  }

  private static double[] numbers(JsonNode owner, String field) {
    return owner
        .path(field)
        .valueStream()
        .mapToDouble(number -> Double.parseDouble(number.asText()))
        .toArray();
  }

  private static <T> List<T> list(JsonNode array, Function<JsonNode, T> reader) {
    return array.valueStream().map(reader).toList();
  }
}

package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.world.JointState;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.v1.Cost;
import dev.parley.v1.Game;
import dev.parley.v1.Intent;
import dev.parley.v1.Player;
import dev.parley.v1.Route;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.locationtech.jts.math.Vector2D;

/**
 * Where a game's stranger really goes, in metres.
 *
 * @param speed the one that it wants; negative if it backs along its course
 * @param intent the name of the one that it has, if the game lists any
 */
record Errand(Course course, double speed, Optional<String> intent) {
  private static final double LEAST_PROBABILITY = 0.01;

  /** By one of its intents, or else its cost's route, or else its goal, or else straight on. */
  static Errand of(Game game, Player player, double metre, SplittableRandom random) {
    PlayerModel model = PlayerModel.of(player.getModel());
    Mover start = Mover.of(model.vehicle(player), metre);
    Errand byCost = byCost(game, player, start, metre);
    List<Intent> intents = player.getStranger().getIntentsList();
    if (intents.isEmpty()) {
      return byCost;
    }
    Intent intent = drawn(intents, random);
    Errand own = along(intent.getRoute(), byCost.speed, metre);
    return new Errand(own.course, own.speed, Optional.of(intent.getName()));
  }

  /** An intent without a probability has an equal part of what the others leave. */
  private static Intent drawn(List<Intent> intents, SplittableRandom random) {
    double[] given = intents.stream().mapToDouble(Intent::getProbability).toArray();
    long unset = Arrays.stream(given).filter(probability -> probability == 0).count();
    double part =
        Math.max(LEAST_PROBABILITY, (1 - Arrays.stream(given).sum()) / Math.max(1, unset));
    double[] weights = Arrays.stream(given).map(own -> own > 0 ? own : part).toArray();
    double draw = random.nextDouble(Arrays.stream(weights).sum());
    int index = 0;
    while (index < weights.length - 1 && draw >= weights[index]) {
      draw -= weights[index++];
    }
    return intents.get(index);
  }

  private static Errand byCost(Game game, Player player, Mover start, double metre) {
    Cost cost = player.getCost();
    if (cost.hasRoute()) {
      return along(
          cost.getRoute(), cost.getRoute().getSpeedWeight() > 0 ? 0 : start.speed(), metre);
    }
    PlayerModel model = PlayerModel.of(player.getModel());
    double[] aim = JointState.array(player.getStateList());
    double[] weighted = new double[aim.length];
    for (int i = 0; i < cost.getGoalCount(); i++) {
      if (isPositive(cost.getStateWeightsList(), i)
          || isPositive(cost.getTerminalWeightsList(), i)) {
        aim[i] = cost.getGoal(i);
        weighted[i] = 1;
      }
    }
    Pose facing = model.facing(aim);
    Pose goal = new Pose(facing.position().divide(metre), facing.heading());
    double speed = model.speed(aim) / metre;
    Vector2D axes = model.pose(weighted).position();
    double distance = goal.position().distance(start.pose().position());
    if (axes.getX() == 0 || axes.getY() == 0 || distance == 0) {
      // A goal with one coordinate is a lane, and one with none leaves the driver where it is.
      return new Errand(Course.ahead(speed < 0 ? reversed(goal) : goal), speed, Optional.empty());
    }
    ReferenceLine line = new ReferenceLine(List.of(start.pose().position(), goal.position()));
    if (speed != 0) {
      return new Errand(new Course(line), speed, Optional.empty());
    }
    double enough = Math.max(start.speed(), distance / (game.getSteps() * game.getDt()));
    Course stopping =
        new Course(line, station -> station < (1 - 1e-9) * distance ? Double.MAX_VALUE : 0);
    return new Errand(stopping, enough, Optional.empty());
  }

  private static Pose reversed(Pose pose) {
    return new Pose(pose.position(), pose.heading() + Math.PI);
  }

  private static boolean isPositive(List<Double> weights, int index) {
    return index < weights.size() && weights.get(index) > 0;
  }

  /** {@code usual} is the speed where the route gives none. */
  private static Errand along(Route route, double usual, double metre) {
    List<Vector2D> points =
        route.getPointsList().stream()
            .map(p -> new Vector2D(p.getX(), p.getY()).divide(metre))
            .toList();
    ReferenceLine line = new ReferenceLine(points);
    double fastest =
        route.getSpeedsList().stream().max(Comparator.comparingDouble(Math::abs)).orElse(0.0);
    if (fastest == 0) {
      double speed = route.getSpeed() == 0 ? usual : route.getSpeed() / metre;
      return new Errand(new Course(line), speed, Optional.empty());
    }
    Course limited = new Course(line, station -> speedAt(route, points, station) / metre);
    return new Errand(limited, fastest / metre, Optional.empty());
  }

  /** A route's speeds are joined at constant acceleration, so their squares by straight lines. */
  private static double speedAt(Route route, List<Vector2D> points, double station) {
    double left = station;
    for (int i = 1; i < points.size(); i++) {
      double length = points.get(i).distance(points.get(i - 1));
      if (left < length) {
        double from = Math.pow(route.getSpeeds(i - 1), 2);
        return Math.sqrt(from + (Math.pow(route.getSpeeds(i), 2) - from) * left / length);
      }
      left -= length;
    }
    return Math.abs(route.getSpeeds(points.size() - 1));
  }
}

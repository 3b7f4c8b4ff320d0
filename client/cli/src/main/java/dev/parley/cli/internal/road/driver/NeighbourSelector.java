package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Unicycle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Chooses who the ego negotiates with, and who it only avoids, from what can be seen now. */
final class NeighbourSelector {
  private static final int MOST_PLAYERS = 4;
  private static final int MOST_OBSTACLES = 8;

  /** Those who will come no nearer than this are left out. */
  private static final double RELEVANT_GAP = 12;

  /** A player keeps its place against one that is a little nearer. */
  private static final double HYSTERESIS = 1.5;

  /** A gap that is a second further off counts as this much wider. */
  private static final double GAP_PER_SECOND = 0.5;

  /**
   * Two players closer than this might start with their discs in contact, which no plan could mend.
   */
  private static final double LEAST_PLAYER_GAP = 1.3;

  private static final double LOOK_SECONDS = 0.5;

  /** How much more than the ego a driver minds giving way. One that follows the ego minds less. */
  private static final double RELUCTANT = 30;

  private static final double FOLLOWING = 0.1;

  /** The other players, and the ego's own obstacles. */
  record Neighbours(List<Player> players, List<Obstacle> obstacles) {}

  private record Contender(Prediction prediction, boolean follows, double gap) {
    Vehicle vehicle() {
      return prediction.vehicle();
    }
  }

  private final RoadMap map;
  private final double horizon;
  private Set<String> playing = Set.of();

  NeighbourSelector(RoadMap map, double horizon) {
    this.map = map;
    this.horizon = horizon;
  }

  /** {@code egoAfter} is where the ego means to be in so many seconds. */
  Neighbours choose(
      double clock, Vehicle ego, DoubleFunction<Pose> egoAfter, List<Vehicle> vehicles) {
    List<Figure> sweep = new ArrayList<>();
    for (double t : ReferenceLine.stations(0, horizon, LOOK_SECONDS)) {
      Pose pose = t == 0 ? ego.pose() : egoAfter.apply(t);
      sweep.add(Figure.rectangle(pose, EgoCar.LENGTH, EgoCar.WIDTH));
    }
    List<Contender> candidates =
        vehicles.stream()
            .map(vehicle -> weigh(vehicle, ego, sweep))
            .filter(candidate -> candidate.gap < RELEVANT_GAP)
            .sorted(Comparator.comparingDouble(Contender::gap))
            .toList();
    List<Contender> players = new ArrayList<>();
    List<Obstacle> obstacles = new ArrayList<>();
    for (Contender candidate : candidates) {
      Vehicle vehicle = candidate.vehicle();
      Region outline = vehicle.outline();
      Predicate<Contender> apart =
          other -> other.vehicle().outline().distanceTo(outline) > LEAST_PLAYER_GAP;
      if (candidate.prediction.inLane()
          && players.size() < MOST_PLAYERS
          && players.stream().allMatch(apart)) {
        players.add(candidate);
      } else if (!candidate.follows && obstacles.size() < MOST_OBSTACLES) {
        // One that follows would be predicted to drive through the ego.
        obstacles.add(obstacle(candidate.prediction, clock));
      }
    }
    playing = players.stream().map(player -> player.vehicle().id()).collect(Collectors.toSet());
    return new Neighbours(players.stream().map(NeighbourSelector::player).toList(), obstacles);
  }

  private Contender weigh(Vehicle vehicle, Vehicle ego, List<Figure> sweep) {
    Prediction prediction = Prediction.of(vehicle, map, horizon);
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < sweep.size(); i++) {
      double seconds = horizon * i / (sweep.size() - 1);
      double distance = prediction.outlineAfter(seconds).distanceTo(sweep.get(i));
      gap = Math.min(gap, distance + GAP_PER_SECOND * seconds);
    }
    FrenetPoint egoOnPath = prediction.path().project(ego.pose().position());
    boolean follows =
        !vehicle.isParked()
            && egoOnPath.s() > vehicle.length() / 2
            && Math.abs(egoOnPath.offset()) < (vehicle.width() + EgoCar.WIDTH) / 2
            && Angles.between(
                    prediction.path().poseAt(egoOnPath.s()).heading(), ego.pose().heading())
                < Math.PI / 4;
    return new Contender(
        prediction, follows, gap - (playing.contains(vehicle.id()) ? HYSTERESIS : 0));
  }

  private static Player player(Contender candidate) {
    Vehicle vehicle = candidate.vehicle();
    double weight = candidate.follows ? FOLLOWING : RELUCTANT;
    Player.Builder player =
        Player.newBuilder()
            .setId(vehicle.id())
            .setLength(vehicle.length())
            .setWidth(vehicle.width())
            .addAllState(GameMessages.state(vehicle));
    player.getModelBuilder().setUnicycle(Unicycle.getDefaultInstance());
    // However readily it brakes, it keeps to its lane.
    player
        .getCostBuilder()
        .addAllControlWeights(List.of(RELUCTANT * 20, weight))
        .getRouteBuilder()
        .addAllPoints(GameMessages.points(candidate.prediction.path().points()))
        .setSpeed(vehicle.speed())
        .setLateralWeight(RELUCTANT * 10)
        .setHeadingWeight(RELUCTANT * 20)
        .setSpeedWeight(weight);
    player
        .getLimitsBuilder()
        .addAllControlMin(List.of(-1.5, -EgoCar.BRAKING))
        .addAllControlMax(List.of(1.5, 2.0))
        .addAllStateMin(GameMessages.FORWARD_ONLY);
    return player.build();
  }

  private Obstacle obstacle(Prediction prediction, double clock) {
    Vehicle vehicle = prediction.vehicle();
    MovingObstacle.Builder moving = MovingObstacle.newBuilder().setName(vehicle.id());
    if (vehicle.isRound()) {
      moving.setRadius(vehicle.width() / 2);
    } else {
      moving.setLength(vehicle.length()).setWidth(vehicle.width());
    }
    for (double seconds :
        vehicle.speed() == 0 ? new double[1] : ReferenceLine.stations(0, horizon, LOOK_SECONDS)) {
      Pose pose = prediction.poseAfter(seconds);
      moving
          .addPathBuilder()
          .setTime(clock + seconds)
          .setPosition(GameMessages.point(pose.position()))
          .setHeading(pose.heading());
    }
    return Obstacle.newBuilder().setMoving(moving).build();
  }
}

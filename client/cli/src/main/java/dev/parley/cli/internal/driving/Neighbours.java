package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.road.RoadMap;
import dev.parley.cli.internal.traffic.Ego;
import dev.parley.cli.internal.traffic.Vehicle;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Unicycle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** Chooses who the ego negotiates with, and who it only avoids, from what can be seen now. */
final class Neighbours {
  private static final int MOST_PLAYERS = 4;
  private static final int MOST_OBSTACLES = 8;

  /** Those who will come no nearer than this are left out. */
  private static final double RELEVANT_GAP = 12;

  /** A player keeps its place against one that is a little nearer. */
  private static final double LOYALTY = 1.5;

  /** A gap that is a second further off counts as this much wider. */
  private static final double GAP_PER_SECOND = 0.5;

  /**
   * Two players closer than this might start with their discs in contact, which no plan could mend.
   */
  private static final double LEAST_PLAYER_GAP = 1.3;

  private static final double LOOK_SECONDS = 0.5;

  /** How much more than the ego a driver minds giving way. One that follows the ego minds less. */
  private static final double STUBBORN = 30;

  private static final double FOLLOWING = 0.1;

  /** The other players, and the ego's own obstacles. */
  record Cast(List<Player> players, List<Obstacle> obstacles) {}

  private record Candidate(Forecast forecast, boolean follows, double gap) {}

  private final RoadMap map;
  private final double horizon;
  private Set<String> playing = Set.of();

  Neighbours(RoadMap map, double horizon) {
    this.map = map;
    this.horizon = horizon;
  }

  /** {@code egoAfter} is where the ego means to be in so many seconds. */
  Cast choose(double clock, Ego ego, DoubleFunction<Pose> egoAfter, List<Vehicle> vehicles) {
    List<Polygon> sweep =
        Arrays.stream(Polyline.stations(0, horizon, LOOK_SECONDS))
            .mapToObj(
                t ->
                    t == 0
                        ? ego.outline()
                        : Polygon.rectangle(egoAfter.apply(t), Car.LENGTH, Car.WIDTH))
            .toList();
    List<Candidate> candidates =
        vehicles.stream()
            .map(vehicle -> weigh(vehicle, ego, sweep))
            .filter(candidate -> candidate.gap < RELEVANT_GAP)
            .sorted(Comparator.comparingDouble(Candidate::gap))
            .toList();
    List<Candidate> players = new ArrayList<>();
    List<Obstacle> obstacles = new ArrayList<>();
    for (Candidate candidate : candidates) {
      Vehicle vehicle = candidate.forecast.vehicle();
      if (candidate.forecast.inLane()
          && players.size() < MOST_PLAYERS
          && players.stream()
              .allMatch(
                  other ->
                      other.forecast.vehicle().outline().distanceTo(vehicle.outline())
                          > LEAST_PLAYER_GAP)) {
        players.add(candidate);
      } else if (!candidate.follows && obstacles.size() < MOST_OBSTACLES) {
        // One that follows would be predicted to drive through the ego.
        obstacles.add(obstacle(candidate.forecast, clock));
      }
    }
    playing = players.stream().map(player -> player.forecast.id()).collect(Collectors.toSet());
    return new Cast(players.stream().map(Neighbours::player).toList(), obstacles);
  }

  private Candidate weigh(Vehicle vehicle, Ego ego, List<Polygon> sweep) {
    Forecast forecast = Forecast.of(vehicle, map, horizon);
    double gap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < sweep.size(); i++) {
      double seconds = horizon * i / (sweep.size() - 1);
      gap =
          Math.min(
              gap,
              forecast.outlineAfter(seconds).distanceTo(sweep.get(i)) + GAP_PER_SECOND * seconds);
    }
    Polyline.Projection egoOnPath = forecast.path().project(ego.pose().position());
    boolean follows =
        !vehicle.isStatic()
            && egoOnPath.s() > vehicle.length() / 2
            && Math.abs(egoOnPath.offset()) < (vehicle.width() + Car.WIDTH) / 2
            && Angles.between(forecast.path().poseAt(egoOnPath.s()).heading(), ego.pose().heading())
                < Math.PI / 4;
    return new Candidate(forecast, follows, gap - (playing.contains(forecast.id()) ? LOYALTY : 0));
  }

  private static Player player(Candidate candidate) {
    Vehicle vehicle = candidate.forecast.vehicle();
    double weight = candidate.follows ? FOLLOWING : STUBBORN;
    Player.Builder player =
        Player.newBuilder()
            .setId(candidate.forecast.id())
            .setLength(vehicle.length())
            .setWidth(vehicle.width())
            .addAllState(Messages.state(vehicle.pose(), vehicle.speed()));
    player.getModelBuilder().setUnicycle(Unicycle.getDefaultInstance());
    // However readily it brakes, it keeps to its lane.
    player
        .getCostBuilder()
        .addAllControlWeights(List.of(STUBBORN * 20, weight))
        .getRouteBuilder()
        .addAllPoints(Messages.points(candidate.forecast.path().points()))
        .setSpeed(vehicle.speed())
        .setLateralWeight(STUBBORN * 10)
        .setHeadingWeight(STUBBORN * 20)
        .setSpeedWeight(weight);
    player
        .getLimitsBuilder()
        .addAllControlMin(List.of(-1.5, -Car.BRAKING))
        .addAllControlMax(List.of(1.5, 2.0))
        .addAllStateMin(Messages.FORWARD_ONLY);
    return player.build();
  }

  private Obstacle obstacle(Forecast forecast, double clock) {
    Vehicle vehicle = forecast.vehicle();
    MovingObstacle.Builder moving = MovingObstacle.newBuilder().setName(forecast.id());
    if (vehicle.isRound()) {
      moving.setRadius(vehicle.width() / 2);
    } else {
      moving.setLength(vehicle.length()).setWidth(vehicle.width());
    }
    for (double seconds :
        vehicle.speed() == 0 ? new double[1] : Polyline.stations(0, horizon, LOOK_SECONDS)) {
      Pose pose = forecast.poseAfter(seconds);
      moving
          .addPathBuilder()
          .setTime(clock + seconds)
          .setPosition(Messages.point(pose.position()))
          .setHeading(pose.heading());
    }
    return Obstacle.newBuilder().setMoving(moving).build();
  }
}

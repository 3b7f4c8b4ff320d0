package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.driver.SpeedPlanner.RouteState;
import dev.parley.cli.internal.road.driver.SpeedPlanner.SpeedProfile;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.PlayerState;
import dev.parley.v1.Route;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector2D;

/** Turns what the ego sees into a game, and then into updates. It is told nothing of the future. */
public final class EgoDriver {
  private static final int STEPS = 20;
  private static final double DT = 0.2;
  private static final double HORIZON = STEPS * DT;
  private static final double MARGIN = 0.2;

  /** Goals, forecasts and the choice of players are renewed this often; states, at every tick. */
  private static final double LOOK_SECONDS = 0.1;

  private static final double ROUNDING = 1e-6;
  private static final double SPACING = 1.5;
  private static final double BEHIND = 12;
  private static final double BEYOND = 30;

  /** One that leaves the ego less than this at its side is in the way. */
  private static final double BLOCKING_GAP = 0.6;

  private final EgoRoute route;
  private final double startTime;
  private final SpeedPlanner speeds;
  private final Overtaking overtaking;
  private final NeighbourSelector neighbours;
  private Set<String> others = Set.of();
  private double s;
  private double lookedAt = Double.NEGATIVE_INFINITY;

  public EgoDriver(RoadMap map, EgoRoute route, State start) {
    this.route = route;
    startTime = start.time();
    s = route.start();
    speeds = new SpeedPlanner(route, start.speed());
    overtaking = new Overtaking(route);
    neighbours = new NeighbourSelector(map, HORIZON);
  }

  /** The game at the start, which is time 0 on its clock. The ego is its first player. */
  public Game game(String name, Vehicle ego, List<Vehicle> vehicles) {
    List<Player> players = look(0, ego, vehicles, true);
    Game.Builder game =
        Game.newBuilder()
            .setName(name)
            .setSteps(STEPS)
            .setDt(DT)
            .setClearanceBetweenSteps(true)
            .addAllPlayers(players);
    game.getSafetyMarginBuilder().setDistance(MARGIN);
    game.getPlayersBuilder(0)
        .addAllState(GameMessages.state(ego))
        .addAllLastControl(List.of(0.0, 0.0));
    return game.build();
  }

  /** {@code seeking} is whether a goal is still to be met. */
  public Update.Builder update(double clock, Vehicle ego, List<Vehicle> vehicles, boolean seeking) {
    double reach = BEHIND + Math.abs(ego.speed()) * (clock - lookedAt);
    s = route.centreline().projectNear(ego.pose().position(), s, reach).s();
    Update.Builder update = Update.newBuilder().setTime(clock);
    update.addStates(measurement(ego));
    List<Vehicle> playing =
        vehicles.stream().filter(vehicle -> others.contains(vehicle.id())).toList();
    if (clock - lookedAt >= LOOK_SECONDS - ROUNDING || playing.size() < others.size()) {
      Set<String> before = others;
      update
          .getEditBuilder()
          .addAllPutPlayers(look(clock, ego, vehicles, seeking))
          .addAllRemovePlayers(before.stream().filter(id -> !others.contains(id)).toList());
    } else {
      playing.forEach(vehicle -> update.addStates(measurement(vehicle)));
    }
    return update;
  }

  private static PlayerState.Builder measurement(Vehicle vehicle) {
    return PlayerState.newBuilder().setId(vehicle.id()).addAllState(GameMessages.state(vehicle));
  }

  /** Every player, the ego first and without a state. */
  private List<Player> look(double clock, Vehicle ego, List<Vehicle> vehicles, boolean seeking) {
    lookedAt = clock;
    Vector2D here = ego.pose().position();
    List<Vehicle> near = new ArrayList<>(vehicles);
    near.removeIf(
        one -> one.pose().position().distance(here) >= FrenetVehicle.AHEAD + one.length() / 2);
    RouteState now = new RouteState(startTime + clock, s, Math.max(0, ego.speed()));
    SpeedProfile choice =
        chooseSpeed(
            now,
            near.stream().map(vehicle -> FrenetVehicle.of(vehicle, route.centreline(), s)).toList(),
            seeking);
    List<RouteState> intent =
        Stream.iterate(now, at -> choice.advance(at, DT)).limit(STEPS + 1).toList();
    NeighbourSelector.Neighbours chosen =
        neighbours.choose(
            clock, ego, seconds -> poseAt(intent.get((int) Math.round(seconds / DT)).s()), near);
    others =
        chosen.players().stream().map(Player::getId).collect(Collectors.toCollection(TreeSet::new));

    double end = Math.max(intent.get(STEPS).s(), s + HORIZON * now.speed()) + BEYOND;
    Player.Builder car = EgoCar.player(now.speed()).addAllObstacles(chosen.obstacles());
    Route.Builder line = car.getCostBuilder().getRouteBuilder().setRounding(2 * SPACING);
    int reached = 0;
    // On a fixed grid, so that the line does not wobble from one edit to the next.
    for (long i = (long) Math.floor((s - BEHIND) / SPACING); i * SPACING < end; i++) {
      line.addPoints(GameMessages.point(poseAt(i * SPACING).position()));
      while (reached < STEPS && intent.get(reached).s() < i * SPACING) {
        reached++;
      }
      line.addSpeeds(choice.speedAt(intent.get(reached)));
    }
    car.addBoundaries(edge(overtaking.corridor().left(), end, true))
        .addBoundaries(edge(overtaking.corridor().right(), end, false));
    return Stream.concat(Stream.of(car.build()), chosen.players().stream()).toList();
  }

  /**
   * Keeps behind whoever is in the way, or passes one that is parked, or that would make the ego
   * miss its goal.
   */
  private SpeedProfile chooseSpeed(RouteState now, List<FrenetVehicle> seen, boolean seeking) {
    overtaking.refresh(now, seen);
    Optional<FrenetVehicle> leader = leader(seen);
    SpeedProfile behind = speeds.choose(now, seeking, leader);
    boolean parked = leader.isPresent() && leader.get().vehicle().isParked();
    if (leader.isEmpty() || !(parked || (seeking && behind.miss > EgoCar.LENGTH / 2))) {
      return behind;
    }
    double seconds = speeds.choose(now, seeking, Optional.empty()).secondsToPass(leader.get());
    if (!overtaking.begin(leader.get(), s, seconds, seen)) {
      return behind;
    }
    SpeedProfile past = speeds.choose(now, seeking, leader(seen));
    if (parked || past.miss < behind.miss / 2) {
      return past;
    }
    overtaking.cancel(leader.get());
    return behind;
  }

  private Optional<FrenetVehicle> leader(List<FrenetVehicle> seen) {
    return seen.stream()
        .filter(other -> other.aligned() && other.s() > s && !overtaking.isPassing(other))
        .filter(other -> other.sideGap(overtaking.offsetAt(other.s())) < BLOCKING_GAP)
        .min(Comparator.comparingDouble(FrenetVehicle::rear));
  }

  private Pose poseAt(double arc) {
    Pose centre = route.centreline().smoothPoseAt(arc, SPACING);
    return new Pose(centre.toWorld(0, overtaking.offsetAt(arc)), centre.heading());
  }

  /** The part of an edge that runs beside the route from here on. The road must be on its left. */
  private Boundary edge(ReferenceLine whole, double end, boolean reversed) {
    double expected = s * whole.length() / route.centreline().length();
    double from =
        whole.projectNear(route.centreline().pointAt(s), expected, FrenetVehicle.BEHIND).s();
    List<Vector2D> points =
        new ArrayList<>(whole.slice(from - BEHIND, from + end - s + BEHIND).points());
    if (reversed) {
      Collections.reverse(points);
    }
    return Boundary.newBuilder().addAllPoints(GameMessages.points(points)).build();
  }
}

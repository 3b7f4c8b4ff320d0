package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.driver.SpeedPlanner.RouteState;
import dev.parley.cli.internal.road.driver.SpeedPlanner.SpeedProfile;
import dev.parley.cli.internal.road.map.EgoRoute;
import dev.parley.cli.internal.road.map.RoadMap;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.Route;
import dev.parley.v1.Update;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector2D;

/**
 * Tells the server where the ego wants to go, the rules on its way, and what it sees. How to get
 * along with the others is left to the server. It is told nothing of their future.
 */
public final class EgoDriver {
  private static final int STEPS = 20;
  private static final double DT = 0.2;
  private static final double HORIZON = STEPS * DT;
  private static final double MARGIN = 0.2;

  /** The route and the intents are renewed this often; states and sightings, at every tick. */
  private static final double LOOK_SECONDS = 0.1;

  private static final double ROUNDING = 1e-6;
  private static final double SPACING = 1.5;

  /** The route that is sent begins and ends on a grid of this size, so that it seldom changes. */
  private static final double GRID = 8 * SPACING;

  private static final double BEHIND = 9;
  private static final double BEYOND = 30;

  /** The server slows for a stop line at about this rate, so it must know of one that early. */
  private static final double GENTLE_BRAKING = 2.5;

  /** One that leaves the ego less than this at its side is in the way. */
  private static final double BLOCKING_GAP = 0.6;

  /** A game file has only so many of the others. */
  private static final int MOST_STRANGERS = 32;

  private static final String OUT_OF_REACH =
      "even on an empty road, the goal needs harder acceleration or cornering than the driver allows";

  private final EgoRoute route;
  private final State start;
  private final RulesAhead rules;
  private final SpeedPlanner speeds;
  private final Overtaking overtaking;
  private final Perception perception;
  private final HoldUps holdUps = new HoldUps();
  private Player sent = Player.getDefaultInstance();
  private ReferenceLine path;
  private double s;
  private double lookedAt = Double.NEGATIVE_INFINITY;

  public EgoDriver(RoadMap map, TrafficRules law, EgoRoute route, State start, double timeStep) {
    this.route = route;
    this.start = start;
    s = route.start();
    path = route.centreline();
    Signals signals = new Signals(start.time(), timeStep);
    rules = new RulesAhead(route, law, signals, Math.max(0, start.speed()));
    speeds = new SpeedPlanner(route, rules, start.speed());
    overtaking = new Overtaking(route);
    perception = new Perception(map, law, signals);
  }

  /** Why the goal cannot be met within the rules, if that is plain from the start. */
  public Optional<String> lateness() {
    return Lateness.of(route, rules, start);
  }

  /** What has kept the ego from the speed that it wanted, or else whether that was ever enough. */
  public Optional<String> holdUp() {
    RouteState first = new RouteState(start.time(), route.start(), Math.max(0, start.speed()));
    return holdUps
        .summary()
        .or(
            () ->
                lateness().isEmpty() && speeds.choose(first, true, Optional.empty()).miss > 0
                    ? Optional.of(OUT_OF_REACH)
                    : Optional.empty());
  }

  /** The game at the start, which is time 0 on its clock. The ego is its only player. */
  public Game game(String name, Vehicle ego, List<Vehicle> vehicles) {
    sent = look(0, ego, vehicles, true);
    Game.Builder game =
        Game.newBuilder().setName(name).setSteps(STEPS).setDt(DT).setClearanceBetweenSteps(true);
    game.getSafetyMarginBuilder().setDistance(MARGIN);
    game.addPlayers(
        sent.toBuilder().addAllState(GameMessages.state(ego)).addAllLastControl(List.of(0.0, 0.0)));
    return game.build();
  }

  /** The nearest of those who are seen at the start, as players for that game. */
  public List<Player> strangers(Vehicle ego, List<Vehicle> vehicles) {
    return perception.see(ego, vehicles, path, 0).stream()
        .limit(MOST_STRANGERS)
        .map(GameMessages::stranger)
        .toList();
  }

  /** {@code seeking} is whether a goal is still to be met. */
  public Update.Builder update(double clock, Vehicle ego, List<Vehicle> vehicles, boolean seeking) {
    double reach = BEHIND + Math.abs(ego.speed()) * (clock - lookedAt);
    s = route.centreline().projectNear(ego.pose().position(), s, reach).s();
    Update.Builder update = Update.newBuilder().setTime(clock);
    update.addStatesBuilder().setId(ego.id()).addAllState(GameMessages.state(ego));
    if (clock - lookedAt >= LOOK_SECONDS - ROUNDING) {
      Player car = look(clock, ego, vehicles, seeking);
      if (!car.equals(sent)) {
        update.getEditBuilder().addPutPlayers(car);
        sent = car;
      }
    }
    update.getSightingsBuilder().addAllItems(perception.see(ego, vehicles, path, clock));
    return update;
  }

  /** The ego, without a state. */
  private Player look(double clock, Vehicle ego, List<Vehicle> vehicles, boolean seeking) {
    lookedAt = clock;
    RouteState now = new RouteState(start.time() + clock, s, Math.max(0, ego.speed()));
    SpeedProfile choice = speeds.choose(now, seeking, Optional.empty());
    List<FrenetVehicle> seen =
        vehicles.stream()
            .filter(one -> ego.leastDistanceTo(one) < FrenetVehicle.AHEAD)
            .flatMap(one -> Pieces.of(one, path).stream())
            .map(one -> FrenetVehicle.of(one, route.centreline(), s))
            .toList();
    overtaking.refresh(now, FrenetVehicle.of(ego, route.centreline(), s).offset(), seen);
    considerPassing(now, choice, seen, seeking);
    List<RouteState> intent =
        Stream.iterate(now, at -> choice.advance(at, DT)).limit(STEPS + 1).toList();
    double sight = now.speed() * Math.max(HORIZON, 0.5 * now.speed() / GENTLE_BRAKING);
    Interval braking = new Interval(s, s + EgoCar.LENGTH + sight);
    holdUps.note(now, choice.speedAt(now), !rules.stopLines(braking, clock).isEmpty(), seen);
    Interval stretch =
        new Interval(
            GRID * Math.floor((s - BEHIND) / GRID),
            GRID * Math.ceil((Math.max(intent.get(STEPS).s(), s + sight) + BEYOND) / GRID));
    perception.renew(route.laneletsIn(new Interval(s - EgoCar.LENGTH, stretch.end())), now.time());

    Player.Builder car = EgoCar.player(now.speed(), seeking && isNearGoal(now));
    Route.Builder line = car.getCostBuilder().getRouteBuilder().setRounding(2 * SPACING);
    List<Vector2D> points = new ArrayList<>();
    int reached = 0;
    for (double arc : ReferenceLine.stations(stretch.start(), stretch.end(), SPACING)) {
      points.add(poseAt(arc).position());
      while (reached < STEPS && intent.get(reached).s() < arc) {
        reached++;
      }
      line.addSpeeds(choice.speedAt(new RouteState(intent.get(reached).time(), arc, 0)));
    }
    ReferenceLine drawn = new ReferenceLine(points);
    path = drawn;
    line.addAllPoints(GameMessages.points(points));
    rules.addTo(
        line,
        stretch,
        arc -> drawn.projectNear(poseAt(arc).position(), arc - stretch.start(), GRID).s(),
        clock);
    return car.addBoundaries(edge(overtaking.corridor().left(), stretch, true))
        .addBoundaries(edge(overtaking.corridor().right(), stretch, false))
        .build();
  }

  private boolean isNearGoal(RouteState now) {
    return route
        .target()
        .filter(
            stretch ->
                stretch.goal().time().end() < now.time() + HORIZON
                    || (stretch.goal().time().start() < now.time() + HORIZON
                        && stretch.span().start() < s + BEHIND + HORIZON * now.speed()))
        .isPresent();
  }

  /** The route goes round one that is parked, or that would make the ego miss its goal. */
  private void considerPassing(
      RouteState now, SpeedProfile free, List<FrenetVehicle> seen, boolean seeking) {
    Optional<FrenetVehicle> leader = leader(seen);
    if (leader.isEmpty()) {
      return;
    }
    boolean parked = leader.get().vehicle().isParked();
    double miss = parked || !seeking ? 0 : speeds.choose(now, true, leader).miss;
    if ((parked || miss > EgoCar.LENGTH / 2)
        && overtaking.begin(leader.get(), s, free.secondsToPass(leader.get()), seen)
        && !parked
        && speeds.choose(now, true, leader(seen)).miss >= miss / 2) {
      overtaking.cancel(leader.get());
    }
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

  /** The part of an edge that runs beside a stretch of the route. The road must be on its left. */
  private Boundary edge(ReferenceLine whole, Interval stretch, boolean reversed) {
    double expected = stretch.start() * whole.length() / route.centreline().length();
    double from =
        whole
            .projectNear(
                route.centreline().pointAt(stretch.start()), expected, FrenetVehicle.BEHIND)
            .s();
    List<Vector2D> points =
        new ArrayList<>(whole.slice(from, from + stretch.length() + BEHIND).points());
    if (reversed) {
      Collections.reverse(points);
    }
    return Boundary.newBuilder().addAllPoints(GameMessages.points(points)).build();
  }
}

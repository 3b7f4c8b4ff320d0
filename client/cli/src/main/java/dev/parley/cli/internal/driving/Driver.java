package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.commonroad.State;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.road.RoadMap;
import dev.parley.cli.internal.road.Route;
import dev.parley.cli.internal.traffic.Ego;
import dev.parley.cli.internal.traffic.Vehicle;
import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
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

/** Turns what the ego sees into a game, and then into updates. It is told nothing of the future. */
public final class Driver {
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

  private final Route route;
  private final double startTime;
  private final Pace pace;
  private final Passing passing;
  private final Neighbours neighbours;
  private Set<String> others = Set.of();
  private double s;
  private double lookedAt = Double.NEGATIVE_INFINITY;

  public Driver(RoadMap map, Route route, State start) {
    this.route = route;
    startTime = start.time();
    s = route.start();
    pace = new Pace(route, start.speed());
    passing = new Passing(route);
    neighbours = new Neighbours(map, HORIZON);
  }

  /** The game at the start, which is time 0 on its clock. The ego is its first player. */
  public Game game(String name, Ego ego, List<Vehicle> vehicles) {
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
        .addAllState(Messages.state(ego.pose(), ego.speed()))
        .addAllLastControl(List.of(0.0, 0.0));
    return game.build();
  }

  /** {@code seeking} is whether a goal is still to be met. */
  public Update.Builder update(double clock, Ego ego, List<Vehicle> vehicles, boolean seeking) {
    s =
        route
            .centreline()
            .projectNear(
                ego.pose().position(), s, BEHIND + Math.abs(ego.speed()) * (clock - lookedAt))
            .s();
    Update.Builder update = Update.newBuilder().setTime(clock);
    update.addStatesBuilder().setId(Car.ID).addAllState(Messages.state(ego.pose(), ego.speed()));
    List<Vehicle> playing =
        vehicles.stream().filter(vehicle -> others.contains(String.valueOf(vehicle.id()))).toList();
    if (clock - lookedAt >= LOOK_SECONDS - ROUNDING || playing.size() < others.size()) {
      Set<String> before = others;
      update
          .getEditBuilder()
          .addAllPutPlayers(look(clock, ego, vehicles, seeking))
          .addAllRemovePlayers(before.stream().filter(id -> !others.contains(id)).toList());
    } else {
      playing.forEach(
          vehicle ->
              update
                  .addStatesBuilder()
                  .setId(String.valueOf(vehicle.id()))
                  .addAllState(Messages.state(vehicle.pose(), vehicle.speed())));
    }
    return update;
  }

  /** Every player, the ego first and without a state. */
  private List<Player> look(double clock, Ego ego, List<Vehicle> vehicles, boolean seeking) {
    lookedAt = clock;
    List<Vehicle> near =
        vehicles.stream()
            .filter(
                vehicle ->
                    vehicle.pose().position().distanceTo(ego.pose().position())
                        < Sighting.AHEAD + vehicle.length() / 2)
            .toList();
    Pace.Progress now = new Pace.Progress(startTime + clock, s, Math.max(0, ego.speed()));
    Pace.Choice choice =
        chooseSpeed(
            now,
            near.stream().map(vehicle -> Sighting.of(vehicle, route.centreline(), s)).toList(),
            seeking);
    List<Pace.Progress> intent =
        Stream.iterate(now, at -> choice.advance(at, DT)).limit(STEPS + 1).toList();
    Neighbours.Cast cast =
        neighbours.choose(
            clock, ego, seconds -> poseAt(intent.get((int) Math.round(seconds / DT)).s()), near);
    others =
        cast.players().stream().map(Player::getId).collect(Collectors.toCollection(TreeSet::new));

    double end = Math.max(intent.get(STEPS).s(), s + HORIZON * now.speed()) + BEYOND;
    Player.Builder car = Car.player(now.speed()).addAllObstacles(cast.obstacles());
    dev.parley.v1.Route.Builder line =
        car.getCostBuilder().getRouteBuilder().setRounding(2 * SPACING);
    int reached = 0;
    // On a fixed grid, so that the line does not wobble from one edit to the next.
    for (long i = (long) Math.floor((s - BEHIND) / SPACING); i * SPACING < end; i++) {
      line.addPoints(Messages.point(poseAt(i * SPACING).position()));
      while (reached < STEPS && intent.get(reached).s() < i * SPACING) {
        reached++;
      }
      line.addSpeeds(choice.speedAt(intent.get(reached)));
    }
    car.addBoundaries(edge(passing.corridor().left(), end, true))
        .addBoundaries(edge(passing.corridor().right(), end, false));
    return Stream.concat(Stream.of(car.build()), cast.players().stream()).toList();
  }

  /**
   * Keeps behind whoever is in the way, or passes one that is parked, or that would make the ego
   * miss its goal.
   */
  private Pace.Choice chooseSpeed(Pace.Progress now, List<Sighting> seen, boolean seeking) {
    passing.refresh(now, seen);
    Optional<Sighting> leader = leader(seen);
    Pace.Choice behind = pace.choose(now, seeking, leader);
    boolean parked = leader.isPresent() && leader.get().vehicle().isStatic();
    if (leader.isEmpty() || !(parked || (seeking && behind.miss > Car.LENGTH / 2))) {
      return behind;
    }
    if (!passing.begin(
        leader.get(),
        s,
        pace.choose(now, seeking, Optional.empty()).secondsToPass(leader.get()),
        seen)) {
      return behind;
    }
    Pace.Choice past = pace.choose(now, seeking, leader(seen));
    if (parked || past.miss < behind.miss / 2) {
      return past;
    }
    passing.cancel(leader.get());
    return behind;
  }

  private Optional<Sighting> leader(List<Sighting> seen) {
    return seen.stream()
        .filter(
            other ->
                other.aligned()
                    && other.s() > s
                    && !passing.isPassing(other)
                    && other.sideGap(passing.offsetAt(other.s())) < BLOCKING_GAP)
        .min(Comparator.comparingDouble(Sighting::rear));
  }

  private Pose poseAt(double arc) {
    Pose centre = route.centreline().smoothPoseAt(arc, SPACING);
    return new Pose(centre.toWorld(new Point(0, passing.offsetAt(arc))), centre.heading());
  }

  /** The part of an edge that runs beside the route from here on. The road must be on its left. */
  private Boundary edge(Polyline whole, double end, boolean reversed) {
    double expected = s * whole.length() / route.centreline().length();
    double from = whole.projectNear(route.centreline().pointAt(s), expected, Sighting.BEHIND).s();
    List<Point> points =
        new ArrayList<>(whole.slice(from - BEHIND, from + end - s + BEHIND).points());
    if (reversed) {
      Collections.reverse(points);
    }
    return Boundary.newBuilder().addAllPoints(Messages.points(points)).build();
  }
}

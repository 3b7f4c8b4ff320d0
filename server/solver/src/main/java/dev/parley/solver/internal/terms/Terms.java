package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.ControlRates;
import dev.parley.solver.internal.problem.Coupling;
import dev.parley.solver.internal.problem.DiscCover;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a game into its terms. */
public final class Terms {
  private static final Point NO_AXIS = new Point(0, 0, 0);

  /** The side of a {@link BoundaryGrid}'s cells, in radii of the first player that it bounds. */
  private static final double CELL_RADII = 4;

  private final Layout layout;
  private final BuildCache cache;
  private final double @Nullable [] shares;

  private final boolean swept;
  private final int gridCells;
  private final TwoStepSquare square;
  private final Map<Integer, Track> sharedTracks = new HashMap<>();
  private final List<Term> terms = new ArrayList<>();

  private Terms(Game game, Cast cast, BuildCache cache) {
    this.cache = cache;
    cache.environment.declare(game.parameters());
    Scope scope = Coupling.scopeOf(game);
    layout = new Layout(game, scope, cache.environment, cache.dynamics);
    swept = game.clearanceBetweenSteps();
    gridCells = BoundaryGrid.cellsFor(game);
    square = new TwoStepSquare(layout);
    double[] each = game.players().stream().mapToDouble(Player::share).toArray();
    shares = Arrays.stream(each).allMatch(share -> share == 1) ? null : each;
    for (Agent agent : layout.agents) {
      if (agent.isStranger()) {
        continue;
      }
      agent.branch = cast.branchOf(agent);
      terms.add(new Tracking(agent, layout.dt));
      agent.player.cost().route().ifPresent(route -> addRoute(agent, route));
      addRates(agent);
      addStateLimits(agent);
      if (agent.placed) {
        addSurroundings(game, agent);
      }
    }
    terms.addAll(StrangerTerms.of(cast, layout, swept, square));
    terms.addAll(UserTerms.of(game, scope, layout, cache));
    if (layout.coupled || !terms.stream().allMatch(Term::hasPotential)) {
      Arrays.stream(layout.agents)
          .filter(Agent::hasLimits)
          .forEach(agent -> terms.add(new LimitBarrier(agent, layout.steps)));
    }
  }

  public static Problem of(Game game, BuildCache cache) {
    return of(game, Cast.NOBODY, cache);
  }

  /** The game's strangers must be stand-ins. Those that are not in the cast have no terms. */
  public static Problem of(Game game, Cast cast, BuildCache cache) {
    Terms built = new Terms(game, cast, cache);
    cache.sweep();
    cache.routes.keepOnly(built.layout);
    return new Problem(built.layout, built.terms, KinkRidges::new);
  }

  private void addRoute(Agent agent, Route route) {
    RouteProgress progress = cache.routes.of(agent, route, layout);
    terms.add(new RouteCost(agent, route, progress, layout.dt));
    StopDecision[] stops = progress.rules.stops;
    for (int i = 0; i < stops.length; i++) {
      add(
          new Label(Label.STOP_LINES, i, stops[i].line.name()),
          List.of(new StopConstraint(agent, stops[i], progress.itinerary.origin)));
    }
    if (!route.speedLimits().isEmpty()) {
      add(Label.SPEED_LIMITS, -1, new SpeedConstraint(agent, progress.rules.zones));
    }
  }

  private void addSurroundings(Game game, Agent agent) {
    addEdges(agent, "boundaries", game.boundaries());
    addEdges(agent, "player.boundaries", agent.player.boundaries());
    addObstacles(agent, "obstacles", game.obstacles());
    addObstacles(agent, "player.obstacles", agent.player.obstacles());
    for (int other = 0; other < agent.index; other++) {
      if (layout.agents[other].placed && agent.meets(layout.agents[other])) {
        addPair(layout.agents[other], agent);
      }
    }
  }

  private void add(String field, int index, Term constraint) {
    add(new Label(field, index, ""), List.of(constraint));
  }

  /** A player with no controls must rely on others to meet even its own constraints. */
  private void add(Label label, List<Term> parts) {
    for (int i = 0; i < parts.size(); i++) {
      Term constraint = parts.get(i);
      constraint.label = label;
      constraint.part = i;
      constraint.shared =
          !label.field().startsWith("player.") || constraint.agents[0].controlSize == 0;
      terms.add(constraint);
    }
  }

  private static List<Term> forEachDisc(Agent agent, Function<Disc, Term> constraint) {
    return IntStream.range(0, agent.cover.discs())
        .mapToObj(i -> constraint.apply(new Disc(agent, i)))
        .toList();
  }

  private void addEdges(Agent agent, String field, List<Boundary> edges) {
    for (int i = 0; i < edges.size(); i++) {
      Polyline line = cache.polylines.get(edges.get(i), edge -> new Polyline(edge, layout.origin));
      if (gridCells > 0 && agent.radius > 0) {
        line.remember(CELL_RADII * agent.radius, gridCells);
      }
      List<Term> parts = new ArrayList<>();
      for (int d = 0; d < agent.cover.discs(); d++) {
        Disc disc = new Disc(agent, d);
        BoundarySweep sweep =
            swept || line.doublesBack ? new BoundarySweep(disc, line, layout.steps, swept) : null;
        parts.add(d, new RoadEdge(disc, line, sweep));
        if (sweep != null) {
          parts.addAll(sweep.terms(square));
        }
      }
      add(new Label(field, i, ""), parts);
    }
  }

  private void addObstacles(Agent agent, String field, List<Obstacle> obstacles) {
    for (int i = 0; i < obstacles.size(); i++) {
      Obstacle obstacle = obstacles.get(i);
      add(
          new Label(field, i, obstacle instanceof Obstacle.Moving moving ? moving.name() : ""),
          clearance(agent, obstacle, field.equals("obstacles") ? i : -1));
    }
  }

  private void addRates(Agent agent) {
    ControlRates rates = agent.rates;
    if (Arrays.stream(rates.weights).anyMatch(weight -> weight > 0)) {
      terms.add(new RateCost(agent, layout.dt));
    }
    for (int i = 0; i < rates.counted.length && layout.steps > 1; i++) {
      int c = rates.counted[i];
      if (Double.isFinite(rates.min[c])) {
        add("player.limits.control_rate_min", c, new RateLimit(agent, i, -1, layout));
      }
      if (Double.isFinite(rates.max[c])) {
        add("player.limits.control_rate_max", c, new RateLimit(agent, i, 1, layout));
      }
    }
  }

  private void addStateLimits(Agent agent) {
    double[] min = agent.player.limits().stateMin();
    double[] max = agent.player.limits().stateMax();
    List<String> names = agent.player.model().stateNames();
    for (int i = 0; i < names.size(); i++) {
      int component = agent.component(names.get(i));
      boolean hasMin = min.length > 0 && Double.isFinite(min[i]);
      boolean hasMax = max.length > 0 && Double.isFinite(max[i]);
      boolean fixed = hasMin && hasMax && min[i] == max[i];
      if (hasMin) {
        StateLimit.Kind kind = fixed ? StateLimit.Kind.EQUAL : StateLimit.Kind.MIN;
        add("player.limits.state_min", i, new StateLimit(agent, component, kind, min[i]));
      }
      if (hasMax && !fixed) {
        add(
            "player.limits.state_max",
            i,
            new StateLimit(agent, component, StateLimit.Kind.MAX, max[i]));
      }
    }
  }

  /** {@code shared} is the index of one of the game's own obstacles, or −1 for a player's. */
  private List<Term> clearance(Agent agent, Obstacle obstacle, int shared) {
    if (obstacle instanceof Obstacle.Sphere ball) {
      return roundClearance(agent, ball.center(), NO_AXIS, ball.radius());
    }
    if (obstacle instanceof Obstacle.Cylinder column) {
      return roundClearance(agent, column.point(), column.axis(), column.radius());
    }
    if (obstacle instanceof Obstacle.Moving moving) {
      Track track =
          shared < 0
              ? new WaypointTrack(moving.path(), layout)
              : sharedTracks.computeIfAbsent(shared, index -> sharedTrack(moving, index));
      DiscCover cover = DiscCover.of(moving.radius(), moving.length(), moving.width());
      return DiscClearance.of(new Encounter(agent, track, cover, NO_AXIS, swept), square);
    }
    return forEachDisc(agent, disc -> new WallClearance(disc, (Obstacle.Wall) obstacle));
  }

  private Track sharedTrack(Obstacle.Moving moving, int index) {
    Predictions predictions = cache.predictions;
    return predictions == null
        ? new WaypointTrack(moving.path(), layout)
        : new WaypointTrack(() -> predictions.pathOf(index), layout);
  }

  private List<Term> roundClearance(Agent agent, Point centre, Point axis, double radius) {
    return swept || agent.cover.discs() > 1
        ? DiscClearance.of(
            new Encounter(
                agent,
                WaypointTrack.fixed(centre, layout),
                DiscCover.of(radius, 0, 0),
                axis,
                swept),
            square)
        : List.of(new RoundClearance(agent, centre, axis, radius));
  }

  private void addPair(Agent first, Agent second) {
    if (first.radius + second.radius > 0) {
      List<Term> parts =
          swept || first.cover.discs() * second.cover.discs() > 1
              ? DiscClearance.of(new Encounter(first, second, swept), square)
              : List.of(new Separation(first, second));
      if (shares != null) {
        parts.forEach(part -> part.weigh(shares, layout, true));
      }
      add(new Label("separation", -1, ""), parts);
    }
    Proximity proximity = new Proximity(first, second, layout.dt);
    if (proximity.costsAnything()) {
      terms.add(proximity);
    }
  }
}

package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.ControlRates;
import dev.parley.solver.internal.problem.Coupling;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Outline;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a game into its terms. */
public final class Terms {
  private static final Point NO_AXIS = new Point(0, 0, 0);

  private final Layout layout;
  private final Library library;
  private final double @Nullable [] shares;

  private final boolean swept;
  private final TwoStepSquare square;
  private final IdentityHashMap<Obstacle.Moving, Track> tracks = new IdentityHashMap<>();
  private final List<Term> terms = new ArrayList<>();

  private Terms(Game game, Library library) {
    this.library = library;
    library.environment.declare(game.parameters());
    Scope scope = Coupling.scopeOf(game);
    layout = new Layout(game, scope, library.environment, library.dynamics);
    swept = game.clearanceBetweenSteps();
    square = new TwoStepSquare(layout);
    double[] each = game.players().stream().mapToDouble(Player::share).toArray();
    shares = Arrays.stream(each).allMatch(share -> share == 1) ? null : each;
    for (Body body : layout.bodies) {
      terms.add(new Tracking(body, layout.dt));
      body.player
          .cost()
          .route()
          .ifPresent(route -> terms.add(new RouteCost(body, route, layout.dt)));
      addRates(body);
      addStateLimits(body);
      if (body.placed) {
        addSurroundings(game, body);
      }
    }
    terms.addAll(UserTerms.of(game, scope, layout, library));
  }

  public static Problem of(Game game, Library library) {
    Terms built = new Terms(game, library);
    library.sweep();
    return new Problem(built.layout, new Homotopy(), built.terms);
  }

  private void addSurroundings(Game game, Body body) {
    addEdges(body, "boundaries", game.boundaries());
    addEdges(body, "player.boundaries", body.player.boundaries());
    addObstacles(body, "obstacles", game.obstacles());
    addObstacles(body, "player.obstacles", body.player.obstacles());
    for (int other = 0; other < body.index; other++) {
      if (layout.bodies[other].placed) {
        addPair(layout.bodies[other], body);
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
          !label.field().startsWith("player.") || constraint.bodies[0].controlSize == 0;
      terms.add(constraint);
    }
  }

  private static List<Term> forEachDisc(Body body, Function<Disc, Term> constraint) {
    return IntStream.range(0, body.outline.discs())
        .mapToObj(i -> constraint.apply(new Disc(body, i)))
        .toList();
  }

  private void addEdges(Body body, String field, List<Boundary> edges) {
    for (int i = 0; i < edges.size(); i++) {
      Polyline line =
          library.polylines.get(edges.get(i), edge -> new Polyline(edge, layout.origin));
      add(new Label(field, i, ""), forEachDisc(body, disc -> new RoadEdge(disc, line)));
    }
  }

  private void addObstacles(Body body, String field, List<Obstacle> obstacles) {
    for (int i = 0; i < obstacles.size(); i++) {
      Obstacle obstacle = obstacles.get(i);
      add(
          new Label(field, i, obstacle instanceof Obstacle.Moving moving ? moving.name() : ""),
          clearance(body, obstacle));
    }
  }

  private void addRates(Body body) {
    ControlRates rates = body.rates;
    if (Arrays.stream(rates.weights).anyMatch(weight -> weight > 0)) {
      terms.add(new RateCost(body, layout.dt));
    }
    for (int i = 0; i < rates.counted.length && layout.steps > 1; i++) {
      int c = rates.counted[i];
      if (Double.isFinite(rates.min[c])) {
        add("player.limits.control_rate_min", c, new RateLimit(body, i, -1, layout));
      }
      if (Double.isFinite(rates.max[c])) {
        add("player.limits.control_rate_max", c, new RateLimit(body, i, 1, layout));
      }
    }
  }

  private void addStateLimits(Body body) {
    double[] min = body.player.limits().stateMin();
    double[] max = body.player.limits().stateMax();
    List<String> names = body.player.model().stateNames();
    for (int i = 0; i < names.size(); i++) {
      int component = body.component(names.get(i));
      boolean hasMin = min.length > 0 && Double.isFinite(min[i]);
      boolean hasMax = max.length > 0 && Double.isFinite(max[i]);
      boolean fixed = hasMin && hasMax && min[i] == max[i];
      if (hasMin) {
        StateLimit.Side side = fixed ? StateLimit.Side.EQUAL : StateLimit.Side.MIN;
        add("player.limits.state_min", i, new StateLimit(body, component, side, min[i]));
      }
      if (hasMax && !fixed) {
        add(
            "player.limits.state_max",
            i,
            new StateLimit(body, component, StateLimit.Side.MAX, max[i]));
      }
    }
  }

  private List<Term> clearance(Body body, Obstacle obstacle) {
    if (obstacle instanceof Obstacle.Sphere ball) {
      return roundClearance(body, ball.center(), NO_AXIS, ball.radius());
    }
    if (obstacle instanceof Obstacle.Cylinder column) {
      return roundClearance(body, column.point(), column.axis(), column.radius());
    }
    if (obstacle instanceof Obstacle.Moving moving) {
      Track track = tracks.computeIfAbsent(moving, key -> new Track(key.path(), layout));
      Outline outline = Outline.of(moving.radius(), moving.length(), moving.width());
      return DiscClearance.of(new Encounter(body, track, outline, NO_AXIS, swept), square);
    }
    return forEachDisc(body, disc -> new WallClearance(disc, (Obstacle.Wall) obstacle));
  }

  private List<Term> roundClearance(Body body, Point centre, Point axis, double radius) {
    return swept || body.outline.discs() > 1
        ? DiscClearance.of(
            new Encounter(body, Track.fixed(centre, layout), Outline.of(radius, 0, 0), axis, swept),
            square)
        : List.of(new RoundClearance(body, centre, axis, radius));
  }

  private void addPair(Body first, Body second) {
    if (first.radius + second.radius > 0) {
      List<Term> parts =
          swept || first.outline.discs() * second.outline.discs() > 1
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

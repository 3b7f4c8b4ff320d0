package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Coupling;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a game into its terms. */
public final class Terms {
  private static final Point NO_AXIS = new Point(0, 0, 0);

  private final Layout layout;
  private final Library library;
  private final double @Nullable [] shares;

  private final List<Term> terms = new ArrayList<>();

  private Terms(Game game, Library library) {
    this.library = library;
    library.environment.declare(game.parameters());
    Scope scope = Coupling.scopeOf(game);
    layout = new Layout(game, scope, library.environment, library.dynamics);
    double[] each = game.players().stream().mapToDouble(Player::share).toArray();
    shares = Arrays.stream(each).allMatch(share -> share == 1) ? null : each;
    for (Body body : layout.bodies) {
      terms.add(new Tracking(body, layout.dt));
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
    for (int i = 0; i < game.obstacles().size(); i++) {
      add("obstacles", i, clearance(body, game.obstacles().get(i)));
    }
    for (int other = 0; other < body.index; other++) {
      if (layout.bodies[other].placed) {
        addPair(layout.bodies[other], body);
      }
    }
  }

  /** A player with no controls must rely on others to meet even its own constraints. */
  private void add(String field, int index, Term constraint) {
    constraint.label = new Label(field, index, "");
    constraint.shared = !field.startsWith("player.") || constraint.bodies[0].controlSize == 0;
    terms.add(constraint);
  }

  private void addEdges(Body body, String field, List<Boundary> edges) {
    for (int i = 0; i < edges.size(); i++) {
      add(
          field,
          i,
          new RoadEdge(
              body,
              library.polylines.get(edges.get(i), edge -> new Polyline(edge, layout.origin))));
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

  private Term clearance(Body body, Obstacle obstacle) {
    if (obstacle instanceof Obstacle.Sphere ball) {
      return new RoundClearance(body, ball.center(), NO_AXIS, ball.radius());
    }
    if (obstacle instanceof Obstacle.Cylinder column) {
      return new RoundClearance(body, column.point(), column.axis(), column.radius());
    }
    return new WallClearance(body, (Obstacle.Wall) obstacle);
  }

  private void addPair(Body first, Body second) {
    if (first.radius + second.radius > 0) {
      Separation separation = new Separation(first, second);
      if (shares != null) {
        separation.weigh(shares, layout, true);
      }
      add("separation", -1, separation);
    }
    Proximity proximity = new Proximity(first, second, layout.dt);
    if (proximity.costsAnything()) {
      terms.add(proximity);
    }
  }
}

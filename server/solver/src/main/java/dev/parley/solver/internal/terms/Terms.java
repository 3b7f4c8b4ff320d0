package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.List;

/** Turns a game into its terms. */
public final class Terms {
  private static final Point NO_AXIS = new Point(0, 0, 0);

  private final Layout layout;
  private final Roads roads;
  private final Homotopy homotopy = new Homotopy();
  private final List<Term> terms = new ArrayList<>();

  private Terms(Game game, Roads roads) {
    this.roads = roads;
    layout = new Layout(game, roads.origin);
    for (Body body : layout.bodies) {
      terms.add(new Tracking(body, layout.dt));
      addStateLimits(body);
      addEdges(body, "boundaries", game.boundaries());
      addEdges(body, "player.boundaries", body.player.boundaries());
      for (int i = 0; i < game.obstacles().size(); i++) {
        add("obstacles", i, clearance(body, game.obstacles().get(i)));
      }
      for (int other = 0; other < body.index; other++) {
        addPair(layout.bodies[other], body);
      }
    }
  }

  public static Problem of(Game game, Roads roads) {
    roads.beginGame();
    Terms built = new Terms(game, roads);
    roads.endGame();
    return new Problem(built.layout, built.homotopy, built.terms);
  }

  private void add(String field, int index, Term constraint) {
    constraint.label = new Label(field, index);
    terms.add(constraint);
  }

  private void addEdges(Body body, String field, List<Boundary> edges) {
    for (int i = 0; i < edges.size(); i++) {
      add(field, i, new RoadEdge(body, roads.polyline(edges.get(i))));
    }
  }

  private void addStateLimits(Body body) {
    double[] min = body.player.limits().stateMin();
    double[] max = body.player.limits().stateMax();
    for (int i = 0; i < body.stateSize; i++) {
      boolean hasMin = min.length > 0 && Double.isFinite(min[i]);
      boolean hasMax = max.length > 0 && Double.isFinite(max[i]);
      boolean fixed = hasMin && hasMax && min[i] == max[i];
      if (hasMin) {
        StateLimit.Side side = fixed ? StateLimit.Side.EQUAL : StateLimit.Side.MIN;
        add("player.limits.state_min", i, new StateLimit(body, i, side, min[i]));
      }
      if (hasMax && !fixed) {
        add("player.limits.state_max", i, new StateLimit(body, i, StateLimit.Side.MAX, max[i]));
      }
    }
  }

  private Term clearance(Body body, Obstacle obstacle) {
    if (obstacle instanceof Obstacle.Sphere ball) {
      return new RoundClearance(body, ball.center(), NO_AXIS, ball.radius(), homotopy);
    }
    if (obstacle instanceof Obstacle.Cylinder column) {
      return new RoundClearance(body, column.point(), column.axis(), column.radius(), homotopy);
    }
    return new WallClearance(body, (Obstacle.Wall) obstacle);
  }

  private void addPair(Body first, Body second) {
    if (first.radius + second.radius > 0) {
      add("separation", -1, new Separation(first, second, homotopy));
    }
    Proximity proximity = new Proximity(first, second, layout.dt, homotopy);
    if (proximity.costsAnything()) {
      terms.add(proximity);
    }
  }
}

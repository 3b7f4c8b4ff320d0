package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayList;
import java.util.List;

/** Turns a game into its terms. */
public final class Terms {
  private static final Point NO_AXIS = new Point(0, 0, 0);

  private final Layout layout;
  private final Homotopy homotopy = new Homotopy();
  private final List<Term> terms = new ArrayList<>();

  private Terms(Game game) {
    layout = new Layout(game);
    List<Polyline> shared = game.boundaries().stream().map(this::polyline).toList();
    for (Body body : layout.bodies) {
      terms.add(new Tracking(body, layout.dt));
      addStateLimits(body);
      shared.forEach(edge -> terms.add(new RoadEdge(body, edge)));
      body.player.boundaries().forEach(edge -> terms.add(new RoadEdge(body, polyline(edge))));
      game.obstacles().forEach(obstacle -> addObstacle(body, obstacle));
      for (int other = 0; other < body.index; other++) {
        addPair(layout.bodies[other], body);
      }
    }
  }

  public static Problem of(Game game) {
    Terms built = new Terms(game);
    return new Problem(built.layout, built.homotopy, built.terms);
  }

  private Polyline polyline(Boundary boundary) {
    return new Polyline(boundary, layout.origin);
  }

  private void addStateLimits(Body body) {
    double[] min = body.player.limits().stateMin();
    double[] max = body.player.limits().stateMax();
    for (int i = 0; i < body.stateSize; i++) {
      boolean hasMin = min.length > 0 && Double.isFinite(min[i]);
      boolean hasMax = max.length > 0 && Double.isFinite(max[i]);
      if (hasMin && hasMax && min[i] == max[i]) {
        terms.add(new StateLimit(body, i, StateLimit.Side.EQUAL, min[i]));
        continue;
      }
      if (hasMin) {
        terms.add(new StateLimit(body, i, StateLimit.Side.MIN, min[i]));
      }
      if (hasMax) {
        terms.add(new StateLimit(body, i, StateLimit.Side.MAX, max[i]));
      }
    }
  }

  private void addObstacle(Body body, Obstacle obstacle) {
    if (obstacle instanceof Obstacle.Wall wall) {
      terms.add(new WallClearance(body, wall));
    } else if (obstacle instanceof Obstacle.Sphere ball) {
      terms.add(new RoundClearance(body, ball.center(), NO_AXIS, ball.radius(), homotopy));
    } else if (obstacle instanceof Obstacle.Cylinder column) {
      terms.add(new RoundClearance(body, column.point(), column.axis(), column.radius(), homotopy));
    }
  }

  private void addPair(Body first, Body second) {
    if (first.radius + second.radius > 0) {
      terms.add(new Separation(first, second, homotopy));
    }
    Proximity proximity = new Proximity(first, second, layout.dt, homotopy);
    if (proximity.costsAnything()) {
      terms.add(proximity);
    }
  }
}

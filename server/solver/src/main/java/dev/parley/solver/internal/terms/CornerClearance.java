package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * The constraint that a disc keeps clear of a boundary's corners on its way to a step. A chord
 * whose ends are clear can touch the boundary nowhere else first. There is one for each {@link
 * Polyline#rank}, so that a chord that rests on two corners meets no kink.
 *
 * <p>With the chord's direction u, normal n, length L and nearest point f = (1 − t) p_k + t
 * p_(k+1), the distance g is negative if the corner is cut off, and has
 *
 * <pre>δg = n · δf,   δ²g = −2ab − g b²,   a = u · δf,   b = n · (δp_(k+1) − δp_k) / L</pre>
 *
 * Where t is at an end, u is normal to n and δ²g = a² / g.
 */
final class CornerClearance extends Term {
  /** A chord under this share of the clearance is nearer than its ends by 1e-4 of it at most. */
  private static final double SHORTEST = 0.028;

  private final BoundarySweep sweep;
  private final Disc disc;
  private final int rank;
  private final TwoStepSquare square;

  // As of the last call of measure().
  private double distance;
  private double instant;
  private double length;
  private double nx;
  private double ny;
  private boolean atEnd;

  CornerClearance(BoundarySweep sweep, int rank, TwoStepSquare square) {
    super(1, sweep.disc.agent);
    this.sweep = sweep;
    this.rank = rank;
    this.square = square;
    disc = sweep.disc;
  }

  @Override
  public boolean allowsCuts() {
    return true;
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    if (rank == 0) {
      sweep.run(point, multipliers);
    }
    for (int k = 1; k <= last; k++) {
      int code = sweep.corners[rank][k];
      point.feature[row(k)] = code;
      if (code >= 0) {
        impose(point, multipliers, k, code);
      } else if (code == BoundarySweep.OFF_ROAD) {
        // As bad as a chord through a corner, so that the way back to the road is never uphill.
        imposeInequality(point, multipliers, k, sweep.clearance(point.layout, k));
      } else {
        imposeInequality(point, multipliers, k, BoundarySweep.released(this, multipliers, k));
      }
    }
  }

  private void impose(Iterate point, Multipliers multipliers, int k, int code) {
    measure(point, k, code);
    markActive(point, k - 1);
    double force =
        imposeInequality(point, multipliers, k, sweep.clearance(point.layout, k) - distance);
    if (force != 0) {
      disc.push(point, k - 1, -force * (1 - instant), nx, ny, 0);
      disc.push(point, k, -force * instant, nx, ny, 0);
    }
  }

  private void measure(Iterate point, int k, int code) {
    int side = code % BoundarySweep.SIDES;
    double x = disc.centre(point, k - 1, 0);
    double y = disc.centre(point, k - 1, 1);
    double moveX = disc.centre(point, k, 0) - x;
    double moveY = disc.centre(point, k, 1) - y;
    x -= sweep.line.x(code / BoundarySweep.SIDES);
    y -= sweep.line.y(code / BoundarySweep.SIDES);
    length = Math.sqrt(moveX * moveX + moveY * moveY);
    instant = length > 0 ? -(x * moveX + y * moveY) / (length * length) : 1;
    atEnd =
        side == BoundarySweep.PASSED
            && (instant <= 0 || instant >= 1 || length < SHORTEST * disc.agent.radius);
    if (atEnd) {
      instant = instant < 0.5 ? 0 : 1;
      x += instant * moveX;
      y += instant * moveY;
      distance = Math.sqrt(x * x + y * y);
      nx = distance > 0 ? x / distance : 0;
      ny = distance > 0 ? y / distance : 0;
    } else {
      // The way out is away from a corner that is passed, and toward one that is cut off.
      boolean left =
          side == BoundarySweep.PASSED ? moveX * y > moveY * x : side == BoundarySweep.CUT_ON_LEFT;
      nx = (left ? -moveY : moveY) / length;
      ny = (left ? moveX : -moveX) / length;
      distance = nx * x + ny * y;
    }
  }

  @Override
  public void addCurvature(
      int stageAt, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    int k = stageAt + 1;
    if (k > last || point.feature[row(k)] < 0) {
      return;
    }
    double force = point.force[row(k)];
    double lambda = multipliers.lambda[row(k)];
    if (force == 0 && !(stage.view.barrier && lambda > 0)) {
      return;
    }
    measure(point, k, point.feature[row(k)]);
    double stiffness =
        force > 0
            ? stage.stiffness(multipliers.rho(this), force)
            : barrierStiffness(
                stage.view, multipliers, lambda, distance - sweep.clearance(point.layout, k));
    addSquare(stageAt, point, stage, stiffness, 0, 1, 0);
    double tension = stage.curvature * force;
    if (tension == 0) {
      return;
    }
    if (!atEnd) {
      // 2ab + g b² = ((a + s b)² − a²) / s + (g − s) b², for any length s.
      double s = Math.max(distance, 0.5 * length);
      addSquare(stageAt, point, stage, tension / s, 1, 0, s);
      addSquare(stageAt, point, stage, -tension / s, 1, 0, 0);
      addSquare(stageAt, point, stage, tension * (distance - s), 0, 0, 1);
    } else if (distance > 0) {
      addSquare(stageAt, point, stage, -tension / distance, 1, 0, 0);
    }
    addBends(stageAt, point, stage, -force * nx, -force * ny);
  }

  /** Adds weight · (along · a + across · δg + turning · b)². */
  private void addSquare(
      int k,
      Iterate point,
      Stage stage,
      double weight,
      double along,
      double across,
      double turning) {
    // With the normal on the right, (ny, −nx) is against the move.
    double forward =
        ny * (disc.centre(point, k + 1, 0) - disc.centre(point, k, 0))
            - nx * (disc.centre(point, k + 1, 1) - disc.centre(point, k, 1));
    double onward = forward < 0 ? -along : along;
    double x = across * nx + onward * ny;
    double y = across * ny - onward * nx;
    double swing = turning == 0 ? 0 : turning / length;
    double t = instant;
    square.clear();
    double[] gradient = square.begin(disc.agent, point.layout);
    int at = square.stateAt;
    disc.addGradient(point, k + 1, t * x + swing * nx, t * y + swing * ny, 0, gradient, at);
    square.pullBack(point, k, stage);
    disc.addGradient(point, k, (1 - t) * x - swing * nx, (1 - t) * y - swing * ny, 0, gradient, at);
    square.addTo(stage, weight);
  }

  /**
   * The curvature of the disc's path about its player, at both steps, under the gradient (x, y).
   */
  private void addBends(int k, Iterate point, Stage stage, double x, double y) {
    disc.addBend(point, k, stage, (1 - instant) * x, (1 - instant) * y);
    double bend = disc.bend(point, k + 1, instant * x, instant * y);
    if (bend != 0) {
      square.clear();
      square.begin(disc.agent, point.layout)[square.stateAt + disc.agent.heading] = 1;
      square.pullBack(point, k, stage);
      square.addTo(stage, stage.curvature * bend);
    }
  }
}

package dev.parley.solver.internal.dynamics;

import static dev.parley.solver.internal.dynamics.Sparsity.ONE;
import static dev.parley.solver.internal.dynamics.Sparsity.ZERO;

import dev.parley.solver.internal.expression.Trig;

/**
 * The unicycle. Heading and speed are linear in time, so a Runge-Kutta step is Simpson's rule:
 *
 * <pre>p⁺ = p + Σ w (v + a t) e(θ + ω t),   t = 0, h/2, h,   w = h/6, 4h/6, h/6,   e = (cos, sin)
 * </pre>
 */
public final class UnicycleDynamics extends CarDynamics {
  // Σ w t² e and Σ w t² (v + a t) e: all else that the curvature needs is in the Jacobian.
  private static final int X_TURN = SHARED_MEMO;
  private static final int Y_TURN = SHARED_MEMO + 1;
  private static final int X_BEND = SHARED_MEMO + 2;
  private static final int Y_BEND = SHARED_MEMO + 3;

  private static final Sparsity SPARSITY =
      new Sparsity(
          new int[][] {
            {ONE, ZERO, X_HEADING, X_SPEED, X_STEER, X_ACCEL},
            {ZERO, ONE, Y_HEADING, Y_SPEED, Y_STEER, Y_ACCEL},
            {ZERO, ZERO, ONE, ZERO, H, ZERO},
            {ZERO, ZERO, ZERO, ONE, ZERO, H}
          },
          new int[] {HEADING, SPEED, STEER, STEER, STEER, ACCEL, ACCEL},
          new int[] {HEADING, HEADING, HEADING, SPEED, STEER, HEADING, STEER});

  public UnicycleDynamics(double h) {
    super(h);
  }

  @Override
  public Sparsity sparsity() {
    return SPARSITY;
  }

  @Override
  public int memoSize() {
    return SHARED_MEMO + 4;
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    rate[x] = z[x + 3] * Trig.cos(z[x + 2]);
    rate[x + 1] = z[x + 3] * Trig.sin(z[x + 2]);
    rate[x + 2] = z[u];
    rate[x + 3] = z[u + 1];
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] m, int at) {
    double half = 0.5 * h;
    double heading = z[x + 2];
    double v0 = z[x + 3];
    double v1 = v0 + half * z[u + 1];
    double v2 = v0 + h * z[u + 1];

    // w e at the three times, each turned from the one before.
    double turnCos = Trig.cos(half * z[u]);
    double turnSin = Trig.sin(half * z[u]);
    double c0 = h / 6 * Trig.cos(heading);
    double s0 = h / 6 * Trig.sin(heading);
    double c1 = 4 * (c0 * turnCos - s0 * turnSin);
    double s1 = 4 * (s0 * turnCos + c0 * turnSin);
    double c2 = 0.25 * (c1 * turnCos - s1 * turnSin);
    double s2 = 0.25 * (s1 * turnCos + c1 * turnSin);

    double dx = v0 * c0 + v1 * c1 + v2 * c2;
    double dy = v0 * s0 + v1 * s1 + v2 * s2;
    next[to] = z[x] + dx;
    next[to + 1] = z[x + 1] + dy;
    next[to + 2] = heading + h * z[u];
    next[to + 3] = v2;

    m[at + X_HEADING] = -dy;
    m[at + Y_HEADING] = dx;
    m[at + X_SPEED] = c0 + c1 + c2;
    m[at + Y_SPEED] = s0 + s1 + s2;

    m[at + X_STEER] = -(half * v1 * s1 + h * v2 * s2);
    m[at + Y_STEER] = half * v1 * c1 + h * v2 * c2;
    m[at + H] = h;
    m[at + X_ACCEL] = half * c1 + h * c2;
    m[at + Y_ACCEL] = half * s1 + h * s2;
    m[at + X_TURN] = half * half * c1 + h * h * c2;
    m[at + Y_TURN] = half * half * s1 + h * h * s2;
    m[at + X_BEND] = half * half * v1 * c1 + h * h * v2 * c2;
    m[at + Y_BEND] = half * half * v1 * s1 + h * h * v2 * s2;
  }

  @Override
  public void curveAll(Curvatures all) {
    double[] m = all.memo;
    double[] entries = all.entries;
    for (int k = 0; k < all.steps; k++) {
      int at = all.memoAt(k);
      int e = all.entriesAt(k);
      double muX = all.mu(k, 0);
      double muY = all.mu(k, 1);
      // A derivative in θ turns a displacement by a right angle.
      double bySpeedAndSteer = muY * m[at + X_ACCEL] - muX * m[at + Y_ACCEL];
      entries[e] = muY * m[at + X_HEADING] - muX * m[at + Y_HEADING];
      entries[e + 1] = muY * m[at + X_SPEED] - muX * m[at + Y_SPEED];
      entries[e + 2] = muY * m[at + X_STEER] - muX * m[at + Y_STEER];
      entries[e + 3] = bySpeedAndSteer;
      entries[e + 4] = -(muX * m[at + X_BEND] + muY * m[at + Y_BEND]);
      entries[e + 5] = bySpeedAndSteer;
      entries[e + 6] = muY * m[at + X_TURN] - muX * m[at + Y_TURN];
    }
  }
}

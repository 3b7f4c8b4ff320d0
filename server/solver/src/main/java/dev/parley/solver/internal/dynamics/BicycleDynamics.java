package dev.parley.solver.internal.dynamics;

import static dev.parley.solver.internal.dynamics.Sparsity.ONE;
import static dev.parley.solver.internal.dynamics.Sparsity.ZERO;

import dev.parley.solver.internal.expression.Trig;
import java.util.Arrays;

/**
 * The kinematic bicycle. With the slip angle β and the path's curvature κ = sin β / l_r, both fixed
 * by the steering, the four Runge-Kutta stages i have a closed form:
 *
 * <pre>
 * v_i = v + a t_i,   φ_i = θ + β + κ d_i,   d_i = t_i v_(i−1),   p⁺ = p + Σ w_i v_i (cos φ_i, sin φ_i)
 * </pre>
 */
public final class BicycleDynamics extends CarDynamics {
  private static final int HEADING_SPEED = SHARED_MEMO;
  private static final int HEADING_STEER = SHARED_MEMO + 1;
  private static final int HEADING_ACCEL = SHARED_MEMO + 2;
  private static final int V = SHARED_MEMO + 3;
  private static final int A = SHARED_MEMO + 4;
  private static final int SLIP_1 = SHARED_MEMO + 5; // ∂β/∂steering
  private static final int SLIP_2 = SHARED_MEMO + 6;
  private static final int KAPPA = SHARED_MEMO + 7;
  private static final int KAPPA_1 = SHARED_MEMO + 8;
  private static final int KAPPA_2 = SHARED_MEMO + 9;
  private static final int COURSES = SHARED_MEMO + 10; // w_i (cos φ_i, sin φ_i)

  private static final Sparsity SPARSITY =
      new Sparsity(
          new int[][] {
            {ONE, ZERO, X_HEADING, X_SPEED, X_STEER, X_ACCEL},
            {ZERO, ONE, Y_HEADING, Y_SPEED, Y_STEER, Y_ACCEL},
            {ZERO, ZERO, ONE, HEADING_SPEED, HEADING_STEER, HEADING_ACCEL},
            {ZERO, ZERO, ZERO, ONE, ZERO, H}
          },
          new int[] {HEADING, SPEED, SPEED, STEER, STEER, STEER, ACCEL, ACCEL, ACCEL, ACCEL},
          new int[] {HEADING, HEADING, SPEED, HEADING, SPEED, STEER, HEADING, SPEED, STEER, ACCEL});

  /** How far the steering stays from where the slip angle jumps by π. */
  private static final double SHORT_OF_JUMP = 1e-4;

  private final double rearLength;
  private final double perRearLength;
  private final double rearShare;
  private final double[] time;
  private final double[] timeBefore;
  private final double[] weight;

  public BicycleDynamics(double h, double frontLength, double rearLength) {
    super(h);
    this.rearLength = rearLength;
    perRearLength = 1 / rearLength;
    rearShare = rearLength / (frontLength + rearLength);
    time = new double[] {0, h / 2, h / 2, h};
    timeBefore = new double[] {0, 0, h / 2, h / 2};
    weight = new double[] {h / 6, h / 3, h / 3, h / 6};
  }

  /**
   * Narrows a bicycle's control limits to the half turn of steering, nearest zero, in which the
   * model is smooth. It repeats itself every half turn, so no motion is lost.
   */
  public static void confineSteering(double[] min, double[] max) {
    double least = Math.max(min[0], Math.min(max[0], 0));
    double middle = Math.PI * Math.rint(least / Math.PI);
    min[0] = Math.min(least, Math.max(min[0], middle - Math.PI / 2 + SHORT_OF_JUMP));
    max[0] = Math.max(least, Math.min(max[0], middle + Math.PI / 2 - SHORT_OF_JUMP));
  }

  @Override
  public Sparsity sparsity() {
    return SPARSITY;
  }

  @Override
  public int memoSize() {
    return COURSES + 8;
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    double slip = Math.atan(rearShare * Math.tan(z[u]));
    rate[x] = z[x + 3] * Trig.cos(z[x + 2] + slip);
    rate[x + 1] = z[x + 3] * Trig.sin(z[x + 2] + slip);
    rate[x + 2] = z[x + 3] * Trig.sin(slip) / rearLength;
    rate[x + 3] = z[u + 1];
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] m, int at) {
    double v = z[x + 3];
    double a = z[u + 1];

    // tan β = l_r / (l_f + l_r) · tan(steering)
    double tan = Trig.sin(z[u]) / Trig.cos(z[u]);
    double tanSlip = rearShare * tan;
    double cosSquared = 1 / (1 + tanSlip * tanSlip);
    double cosSlip = Math.sqrt(cosSquared);
    double sinSlip = tanSlip * cosSlip;
    double slip1 = rearShare * (1 + tan * tan) * cosSquared;
    double slip2 = 2 * slip1 * (tan - tanSlip * slip1);
    double kappa = sinSlip * perRearLength;
    m[at + V] = v;
    m[at + A] = a;
    m[at + SLIP_1] = slip1;
    m[at + SLIP_2] = slip2;
    m[at + KAPPA] = kappa;
    m[at + KAPPA_1] = cosSlip * slip1 * perRearLength;
    m[at + KAPPA_2] = (cosSlip * slip2 - sinSlip * slip1 * slip1) * perRearLength;

    // The first stage's course. Each later one is turned from it, mostly by a small angle.
    double headingCos = Trig.cos(z[x + 2]);
    double headingSin = Trig.sin(z[x + 2]);
    double firstCos = headingCos * cosSlip - headingSin * sinSlip;
    double firstSin = headingSin * cosSlip + headingCos * sinSlip;
    double dx = 0;
    double dy = 0;
    for (int i = 0; i < 4; i++) {
      double turn = kappa * time[i] * (v + a * timeBefore[i]);
      double cos = i == 0 ? weight[i] : weight[i] * Trig.cos(turn);
      double sin = i == 0 ? 0 : weight[i] * Trig.sin(turn);
      double courseCos = cos * firstCos - sin * firstSin;
      double courseSin = sin * firstCos + cos * firstSin;
      m[at + COURSES + 2 * i] = courseCos;
      m[at + COURSES + 2 * i + 1] = courseSin;
      dx += (v + a * time[i]) * courseCos;
      dy += (v + a * time[i]) * courseSin;
    }
    next[to] = z[x] + dx;
    next[to + 1] = z[x + 1] + dy;
    next[to + 2] = z[x + 2] + kappa * h * (v + 0.5 * h * a);
    next[to + 3] = v + h * a;
    m[at + X_HEADING] = -dy;
    m[at + Y_HEADING] = dx;
  }

  @Override
  public void lineariseAll(
      double[] z, int x, int u, int stride, double[] memo, int at, int memoStride) {
    for (int next = stride, from = at; next < z.length; next += stride, from += memoStride) {
      linearise(memo, from);
    }
  }

  private void linearise(double[] m, int at) {
    double v = m[at + V];
    double a = m[at + A];
    double kappa = m[at + KAPPA];
    for (int entry = X_SPEED; entry <= Y_ACCEL; entry++) {
      m[at + entry] = 0;
    }
    m[at + H] = h;
    m[at + HEADING_SPEED] = kappa * h;
    m[at + HEADING_ACCEL] = 0.5 * kappa * h * h;
    m[at + HEADING_STEER] = m[at + KAPPA_1] * h * (v + 0.5 * h * a);
    for (int i = 0; i < 4; i++) {
      double t = time[i];
      double cos = m[at + COURSES + 2 * i];
      double sin = m[at + COURSES + 2 * i + 1];
      double sideX = -(v + a * t) * sin;
      double sideY = (v + a * t) * cos;
      double bySteer = m[at + SLIP_1] + m[at + KAPPA_1] * t * (v + a * timeBefore[i]);
      m[at + X_SPEED] += cos + sideX * kappa * t;
      m[at + Y_SPEED] += sin + sideY * kappa * t;
      m[at + X_STEER] += sideX * bySteer;
      m[at + Y_STEER] += sideY * bySteer;
      m[at + X_ACCEL] += t * (cos + sideX * kappa * timeBefore[i]);
      m[at + Y_ACCEL] += t * (sin + sideY * kappa * timeBefore[i]);
    }
  }

  @Override
  public void curveAll(Curvatures all) {
    for (int k = 0; k < all.steps; k++) {
      curve(
          all.memo,
          all.memoAt(k),
          all.mu(k, 0),
          all.mu(k, 1),
          all.mu(k, HEADING),
          all.entries,
          all.entriesAt(k));
    }
  }

  private void curve(
      double[] m, int at, double muX, double muY, double muHeading, double[] entries, int e) {
    double v = m[at + V];
    double a = m[at + A];
    double kappa1 = m[at + KAPPA_1];
    double kappa2 = m[at + KAPPA_2];
    Arrays.fill(entries, e, e + SPARSITY.curvedRows.length, 0);
    entries[e + 4] = muHeading * kappa1 * h;
    entries[e + 5] = muHeading * kappa2 * h * (v + 0.5 * h * a);
    entries[e + 8] = muHeading * kappa1 * h * h / 2;
    for (int i = 0; i < 4; i++) {
      // ∇²(v μᵀe(φ)) = side (∇v ∇φᵀ + ∇φ ∇vᵀ) − ahead ∇φ ∇φᵀ + side v ∇²φ,   ∇v = (0, 1, 0, t)
      double t = time[i];
      double cos = m[at + COURSES + 2 * i];
      double sin = m[at + COURSES + 2 * i + 1];
      double stageSpeed = v + a * t;
      double ahead = stageSpeed * (muX * cos + muY * sin);
      double side = muY * cos - muX * sin;
      double distance = t * (v + a * timeBefore[i]);
      double bySpeed = m[at + KAPPA] * t;
      double bySteer = m[at + SLIP_1] + kappa1 * distance;
      double byAccel = bySpeed * timeBefore[i];
      double twist = side * stageSpeed * kappa1 * t;
      entries[e] -= ahead;
      entries[e + 1] += side - ahead * bySpeed;
      entries[e + 2] += (2 * side - ahead * bySpeed) * bySpeed;
      entries[e + 3] -= ahead * bySteer;
      entries[e + 4] += (side - ahead * bySpeed) * bySteer + twist;
      entries[e + 5] +=
          side * stageSpeed * (m[at + SLIP_2] + kappa2 * distance) - ahead * bySteer * bySteer;
      entries[e + 6] += side * t - ahead * byAccel;
      entries[e + 7] += side * (byAccel + t * bySpeed) - ahead * bySpeed * byAccel;
      entries[e + 8] += (side * t - ahead * byAccel) * bySteer + twist * timeBefore[i];
      entries[e + 9] += (2 * side * t - ahead * byAccel) * byAccel;
    }
  }
}

package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.expression.Trig;

/**
 * The kinematic bicycle. With the slip angle β and the path's curvature κ = sin β / l_r, both fixed
 * by the steering, the four Runge-Kutta stages i have a closed form:
 *
 * <pre>
 * v_i = v + a t_i,   φ_i = θ + β + κ d_i,   d_i = t_i v_(i−1),   p⁺ = p + Σ w_i v_i (cos φ_i, sin φ_i)
 * </pre>
 */
public final class BicycleDynamics extends CarDynamics {
  private static final int SPEED = JACOBIAN_SIZE;
  private static final int ACCEL = JACOBIAN_SIZE + 1;
  private static final int SLIP_1 = JACOBIAN_SIZE + 2; // ∂β/∂steering
  private static final int SLIP_2 = JACOBIAN_SIZE + 3;
  private static final int KAPPA = JACOBIAN_SIZE + 4;
  private static final int KAPPA_1 = JACOBIAN_SIZE + 5;
  private static final int KAPPA_2 = JACOBIAN_SIZE + 6;
  private static final int COURSES = JACOBIAN_SIZE + 7; // w_i (cos φ_i, sin φ_i)

  /** How far the steering stays from where the slip angle jumps by π. */
  private static final double SHORT_OF_JUMP = 1e-4;

  private final double rearLength;
  private final double rearShare;
  private final double[] time;
  private final double[] timeBefore;
  private final double[] weight;

  public BicycleDynamics(double h, double frontLength, double rearLength) {
    super(h);
    this.rearLength = rearLength;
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
    double tan = Math.tan(z[u]);
    double tanSlip = rearShare * tan;
    double cosSquared = 1 / (1 + tanSlip * tanSlip);
    double cosSlip = Math.sqrt(cosSquared);
    double sinSlip = tanSlip * cosSlip;
    double slip1 = rearShare * (1 + tan * tan) * cosSquared;
    double slip2 = 2 * slip1 * (tan - tanSlip * slip1);
    double kappa = sinSlip / rearLength;
    m[at + SPEED] = v;
    m[at + ACCEL] = a;
    m[at + SLIP_1] = slip1;
    m[at + SLIP_2] = slip2;
    m[at + KAPPA] = kappa;
    m[at + KAPPA_1] = cosSlip * slip1 / rearLength;
    m[at + KAPPA_2] = (cosSlip * slip2 - sinSlip * slip1 * slip1) / rearLength;

    double dx = 0;
    double dy = 0;
    for (int i = 0; i < 4; i++) {
      double heading = z[x + 2] + kappa * time[i] * (v + a * timeBefore[i]);
      double cos = weight[i] * Trig.cos(heading);
      double sin = weight[i] * Trig.sin(heading);
      double courseCos = cos * cosSlip - sin * sinSlip;
      double courseSin = sin * cosSlip + cos * sinSlip;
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
  public void linearise(double[] z, int x, int u, double[] m, int at) {
    double v = m[at + SPEED];
    double a = m[at + ACCEL];
    double kappa = m[at + KAPPA];
    for (int entry = X_SPEED; entry < JACOBIAN_SIZE; entry++) {
      m[at + entry] = 0;
    }
    m[at + HEADING_SPEED] = kappa * h;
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
  public void addCurvature(int k, double[] m, int at, double[] mu, double[][] q, int x, int u) {
    int heading = x + 2;
    int speed = x + 3;
    int accel = u + 1;
    double v = m[at + SPEED];
    double a = m[at + ACCEL];
    double kappa1 = m[at + KAPPA_1];
    double kappa2 = m[at + KAPPA_2];
    q[u][u] += mu[2] * kappa2 * h * (v + 0.5 * h * a);
    addPair(q, u, speed, mu[2] * kappa1 * h);
    addPair(q, u, accel, mu[2] * kappa1 * h * h / 2);
    for (int i = 0; i < 4; i++) {
      // ∇²(v μᵀe(φ)) = side (∇v ∇φᵀ + ∇φ ∇vᵀ) − ahead ∇φ ∇φᵀ + side v ∇²φ,   ∇v = (0, 1, 0, t)
      double t = time[i];
      double cos = m[at + COURSES + 2 * i];
      double sin = m[at + COURSES + 2 * i + 1];
      double stageSpeed = v + a * t;
      double ahead = stageSpeed * (mu[0] * cos + mu[1] * sin);
      double side = mu[1] * cos - mu[0] * sin;
      double distance = t * (v + a * timeBefore[i]);
      double bySpeed = m[at + KAPPA] * t;
      double bySteer = m[at + SLIP_1] + kappa1 * distance;
      double byAccel = bySpeed * timeBefore[i];
      double twist = side * stageSpeed * kappa1 * t;
      q[heading][heading] -= ahead;
      q[speed][speed] += (2 * side - ahead * bySpeed) * bySpeed;
      q[accel][accel] += (2 * side * t - ahead * byAccel) * byAccel;
      q[u][u] += side * stageSpeed * (m[at + SLIP_2] + kappa2 * distance);
      q[u][u] -= ahead * bySteer * bySteer;
      addPair(q, heading, speed, side - ahead * bySpeed);
      addPair(q, heading, u, -ahead * bySteer);
      addPair(q, heading, accel, side * t - ahead * byAccel);
      addPair(q, speed, u, (side - ahead * bySpeed) * bySteer + twist);
      addPair(q, speed, accel, side * (byAccel + t * bySpeed) - ahead * bySpeed * byAccel);
      addPair(q, u, accel, (side * t - ahead * byAccel) * bySteer + twist * timeBefore[i]);
    }
  }
}

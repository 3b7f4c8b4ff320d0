package dev.parley.solver.internal.dynamics;

/**
 * What the unicycle and the bicycle share: the state (x, y, θ, v), the control (s, a) with s the
 * steering input, and so the form of the Jacobian.
 *
 * <pre>
 *         ⎡ 1 0 xθ xv │ xs xa ⎤
 * [A B] = ⎢ 0 1 yθ yv │ ys ya ⎥
 *         ⎢ 0 0 1  θv │ θs θa ⎥
 *         ⎣ 0 0 0  1  │ 0  h  ⎦
 * </pre>
 */
abstract class CarDynamics implements Dynamics, Curvature {
  static final int X_HEADING = 0;
  static final int Y_HEADING = 1;
  static final int X_SPEED = 2;
  static final int Y_SPEED = 3;
  static final int HEADING_SPEED = 4;
  static final int X_STEER = 5;
  static final int Y_STEER = 6;
  static final int HEADING_STEER = 7;
  static final int X_ACCEL = 8;
  static final int Y_ACCEL = 9;
  static final int JACOBIAN_SIZE = 10;

  final double h;

  CarDynamics(double h) {
    this.h = h;
  }

  @Override
  public final Curvature newCurvature() {
    return this;
  }

  @Override
  public final int stateSize() {
    return 4;
  }

  @Override
  public final int controlSize() {
    return 2;
  }

  @Override
  public final void pullBack(double[] m, int at, double[] v, int x, int u) {
    double px = v[x];
    double py = v[x + 1];
    double heading = v[x + 2];
    double speed = v[x + 3];
    double turn = m[at + HEADING_SPEED] * heading; // θa = θv · h / 2
    v[x + 2] = heading + m[at + X_HEADING] * px + m[at + Y_HEADING] * py;
    v[x + 3] = speed + m[at + X_SPEED] * px + m[at + Y_SPEED] * py + turn;
    v[u] = m[at + X_STEER] * px + m[at + Y_STEER] * py + m[at + HEADING_STEER] * heading;
    v[u + 1] = m[at + X_ACCEL] * px + m[at + Y_ACCEL] * py + h * (speed + 0.5 * turn);
  }

  @Override
  public final void pullBackRows(double[] m, int at, double[][] q, int from, int to, int x, int u) {
    // As pullBack, but the JVM cannot know that the rows leave the memo unchanged.
    double xHeading = m[at + X_HEADING];
    double yHeading = m[at + Y_HEADING];
    double xSpeed = m[at + X_SPEED];
    double ySpeed = m[at + Y_SPEED];
    double headingSpeed = m[at + HEADING_SPEED];
    double xSteer = m[at + X_STEER];
    double ySteer = m[at + Y_STEER];
    double headingSteer = m[at + HEADING_STEER];
    double xAccel = m[at + X_ACCEL];
    double yAccel = m[at + Y_ACCEL];
    for (int row = from; row < to; row++) {
      double[] v = q[row];
      double speed = v[x + 3];
      double heading = v[x + 2];
      double py = v[x + 1];
      double px = v[x];
      double turn = headingSpeed * heading;
      v[x + 2] = heading + xHeading * px + yHeading * py;
      v[x + 3] = speed + xSpeed * px + ySpeed * py + turn;
      v[u + 1] = xAccel * px + yAccel * py + h * (speed + 0.5 * turn);
      v[u] = xSteer * px + ySteer * py + headingSteer * heading;
    }
  }

  @Override
  public final void pullBackColumns(double[] m, int at, double[][] q, int width, int x, int u) {
    double xHeading = m[at + X_HEADING];
    double yHeading = m[at + Y_HEADING];
    double xSpeed = m[at + X_SPEED];
    double ySpeed = m[at + Y_SPEED];
    double headingSpeed = m[at + HEADING_SPEED];
    double xSteer = m[at + X_STEER];
    double ySteer = m[at + Y_STEER];
    double headingSteer = m[at + HEADING_STEER];
    double xAccel = m[at + X_ACCEL];
    double yAccel = m[at + Y_ACCEL];
    double dt = h;
    double[] px = q[x];
    double[] py = q[x + 1];
    double[] heading = q[x + 2];
    double[] speed = q[x + 3];
    double[] steer = q[u];
    double[] accel = q[u + 1];
    for (int j = 0; j < width; j++) {
      double a = px[j];
      double b = py[j];
      double c = heading[j];
      double d = speed[j];
      double turn = headingSpeed * c;
      heading[j] = c + xHeading * a + yHeading * b;
      speed[j] = d + xSpeed * a + ySpeed * b + turn;
      steer[j] = xSteer * a + ySteer * b + headingSteer * c;
      accel[j] = xAccel * a + yAccel * b + dt * (d + 0.5 * turn);
    }
  }

  @Override
  public final void pushForward(double[] m, int at, double[] z, int x, int u, int to) {
    double heading = z[x + 2];
    double speed = z[x + 3];
    z[to] =
        z[x]
            + m[at + X_HEADING] * heading
            + m[at + X_SPEED] * speed
            + m[at + X_STEER] * z[u]
            + m[at + X_ACCEL] * z[u + 1];
    z[to + 1] =
        z[x + 1]
            + m[at + Y_HEADING] * heading
            + m[at + Y_SPEED] * speed
            + m[at + Y_STEER] * z[u]
            + m[at + Y_ACCEL] * z[u + 1];
    z[to + 2] =
        heading
            + m[at + HEADING_SPEED] * (speed + 0.5 * h * z[u + 1])
            + m[at + HEADING_STEER] * z[u];
    z[to + 3] = speed + h * z[u + 1];
  }

  static void addPair(double[][] q, int i, int j, double value) {
    q[i][j] += value;
    q[j][i] += value;
  }
}

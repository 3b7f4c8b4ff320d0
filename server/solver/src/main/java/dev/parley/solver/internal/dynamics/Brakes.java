package dev.parley.solver.internal.dynamics;

import dev.parley.solver.game.Model;

/** How each model stops. */
public final class Brakes {
  private static final int ATTITUDE = 3;
  private static final int VELOCITY = 6;
  private static final int RATES = 9;

  private final Model model;
  private final double dt;

  /** The thrust per mass that a quadrotor wants. */
  private final double[] wanted = new double[3];

  public Brakes(Model model, double dt) {
    this.model = model;
    this.dt = dt;
  }

  /**
   * Changes the coasting control at {@code z[u]} into one that stops in about this time. A custom
   * model coasts.
   */
  public void apply(double[] z, int x, int u, double seconds) {
    if (model instanceof Model.Quadrotor drone) {
      tilt(drone, z, x, u, seconds);
    } else if (model instanceof Model.DoubleIntegrator point) {
      for (int i = 0; i < point.dimensions(); i++) {
        z[u + i] = -z[x + point.dimensions() + i] / seconds;
      }
    } else if (!(model instanceof Model.Custom)) {
      z[u + 1] = -z[x + 3] / seconds;
    }
  }

  /** Against the velocity, with a critically damped attitude loop that is slower than 1/dt. */
  private void tilt(Model.Quadrotor drone, double[] z, int x, int u, double seconds) {
    double damping = Math.min(0.8 / dt, 12);
    double speed = Math.sqrt(dot(z, x + VELOCITY, z, x + VELOCITY));
    double gain = Math.min(Math.min(1 / seconds, damping / 10), 0.4 * Equations.GRAVITY / speed);
    for (int i = 0; i < 3; i++) {
      wanted[i] = (i == 2 ? Equations.GRAVITY : 0) - gain * z[x + VELOCITY + i];
    }
    double stiffness = damping * damping / 4 / Math.sqrt(dot(wanted, 0, wanted, 0));
    double each = Math.max(0, inBodyFrame(z, x + ATTITUDE, 2)) * drone.mass() / 4;
    double roll = -stiffness * inBodyFrame(z, x + ATTITUDE, 1) - damping * z[x + RATES];
    double pitch = stiffness * inBodyFrame(z, x + ATTITUDE, 0) - damping * z[x + RATES + 1];
    double byRoll = roll * drone.inertiaX() / (2 * drone.armLength());
    double byPitch = pitch * drone.inertiaY() / (2 * drone.armLength());
    z[u] = each - byPitch;
    z[u + 1] = each + byRoll;
    z[u + 2] = each + byPitch;
    z[u + 3] = each - byRoll;
  }

  /** Component i of Rᵀa = a + (8 s × (s × a) − 4 (1 − sᵀs) s × a) / (1 + sᵀs)², for a = wanted. */
  private double inBodyFrame(double[] z, int s, int i) {
    int j = (i + 1) % 3;
    int k = (i + 2) % 3;
    double ss = dot(z, s, z, s);
    double once = z[s + j] * wanted[k] - z[s + k] * wanted[j];
    double twice = z[s + i] * dot(z, s, wanted, 0) - wanted[i] * ss;
    return wanted[i] + (8 * twice - 4 * (1 - ss) * once) / ((1 + ss) * (1 + ss));
  }

  private static double dot(double[] a, int i, double[] b, int j) {
    return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
  }
}

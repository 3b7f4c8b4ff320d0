package dev.parley.solver.internal.dynamics;

import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import java.util.Arrays;

/** How each built-in model stops. */
public final class Brakes {
  private static final int ATTITUDE = 3;
  private static final int VELOCITY = 6;
  private static final int RATES = 9;

  private final Model model;
  private final double dt;

  /** The thrust per mass that a quadrotor wants. */
  private final double[] wanted = new double[3];

  private final double[] rateMin;
  private final double[] rateMax;
  private final double[] controlMin;
  private final double[] controlMax;

  /** The state nearest zero that the limits allow, for the sake of its velocities. */
  private final double[] slowest;

  public Brakes(Player player, double dt, double[] rateMin, double[] rateMax) {
    this.dt = dt;
    this.rateMin = rateMin;
    this.rateMax = rateMax;
    model = player.model();
    controlMin = player.limits().controlMin();
    controlMax = player.limits().controlMax();
    slowest = new double[model.stateNames().size()];
    double[] min = player.limits().stateMin();
    double[] max = player.limits().stateMax();
    Arrays.setAll(
        slowest,
        i ->
            Math.min(
                i < max.length ? max[i] : Double.MAX_VALUE,
                i < min.length ? Math.max(0, min[i]) : 0));
  }

  /**
   * The share of what is left of a stop to make in this step.
   *
   * @param effort the control that would make it all at once, above that which holds the speed
   * @param release by how much the control can be let off in each step
   */
  public static double share(double effort, int stepsLeft, double release) {
    if (!(effort > release)) {
      return 1.0 / stepsLeft;
    }
    // No harder than can be let off, in n steps, by the time that the speed is gone.
    double n = Math.ceil((Math.sqrt(1 + 8 * effort / release) - 1) / 2);
    return release > 0 ? Math.min(1.0 / stepsLeft, 1 / n + release * (n - 1) / (2 * effort)) : 0;
  }

  /**
   * Changes the coasting control at {@code z[u]} into one that stops in so many steps, if the
   * limits allow it.
   *
   * @param curvature the yaw rate per unit of speed, for a car
   */
  public void apply(double[] z, int x, int u, int stepsLeft, double curvature) {
    if (model instanceof Model.Quadrotor drone) {
      tilt(drone, z, x, u, stepsLeft * dt);
    } else if (model instanceof Model.DoubleIntegrator point) {
      for (int i = 0; i < point.dimensions(); i++) {
        z[u + i] = deceleration(z, x, point.dimensions() + i, i, stepsLeft);
      }
      if (stepsLeft > 1) {
        keepDirection(z, u, point.dimensions());
      }
    } else {
      z[u + 1] = deceleration(z, x, 3, 1, stepsLeft);
      if (curvature != 0) {
        z[u] = model instanceof Model.Bicycle car ? steering(car, curvature) : curvature * z[x + 3];
      }
    }
  }

  private double deceleration(double[] z, int x, int velocity, int control, int stepsLeft) {
    double whole = (slowest[velocity] - z[x + velocity]) / dt;
    double release = dt * (whole < 0 ? rateMax[control] : -rateMin[control]);
    return whole * share(Math.abs(whole), stepsLeft, release);
  }

  /**
   * Scales all axes alike into their limits, unless one is so weak that it would double the stop.
   */
  private void keepDirection(double[] z, int u, int axes) {
    double least = 1;
    int main = 0;
    for (int i = 0; i < axes; i++) {
      least = Math.min(least, allowedShare(i, z[u + i]));
      main = Math.abs(z[u + i]) > Math.abs(z[u + main]) ? i : main;
    }
    double scale = Math.max(least, allowedShare(main, z[u + main]) / 2);
    for (int i = 0; i < axes && scale > 0; i++) {
      z[u + i] *= scale;
    }
  }

  private double allowedShare(int control, double wanted) {
    double[] limit = wanted < 0 ? controlMin : controlMax;
    return limit.length == 0 || wanted == 0 ? 1 : Math.min(1, limit[control] / wanted);
  }

  private static double steering(Model.Bicycle car, double curvature) {
    double slip = Math.asin(curvature * car.rearLength());
    return Math.atan(Math.tan(slip) * (car.frontLength() + car.rearLength()) / car.rearLength());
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

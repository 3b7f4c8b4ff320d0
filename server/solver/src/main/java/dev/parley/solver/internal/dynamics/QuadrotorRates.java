package dev.parley.solver.internal.dynamics;

import dev.parley.solver.game.Model;

/**
 * The quadrotor, with the attitude s in modified Rodrigues parameters, the body rates ω, and the
 * total thrust T along the body's up axis b:
 *
 * <pre>
 * ṗ = v,   4 ṡ = (1 − sᵀs) ω + 2 s × ω + 2 s sᵀω,   v̇ = b T / m − g e_z,   I ω̇ = τ − ω × I ω
 * b = e_z + c(s) / (1 + sᵀs)²,   c = 8 s × (s × e_z) + 4 (1 − sᵀs) s × e_z
 * </pre>
 */
public final class QuadrotorRates implements Rates {
  public static final double GRAVITY = 9.81;

  private static final int S = 3;
  private static final int V = 6;
  private static final int W = 9;
  private static final int F = 12;
  private static final double[][] AXES = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private final double inverseMass;
  private final double[] gyroscopic; // ω̇_i gains gyroscopic[i] ω_(i+1) ω_(i+2)
  private final double[][] spin; // ∂ω̇/∂thrust
  private final double[] tiltGradient = new double[3];
  private final double[] wanted = new double[3]; // The thrust per mass that braking asks for.

  public QuadrotorRates(Model.Quadrotor model) {
    inverseMass = 1 / model.mass();
    double ix = model.inertiaX();
    double iy = model.inertiaY();
    double iz = model.inertiaZ();
    gyroscopic = new double[] {(iy - iz) / ix, (iz - ix) / iy, (ix - iy) / iz};
    double roll = model.armLength() / ix;
    double pitch = model.armLength() / iy;
    double yaw = model.torquePerThrust() / iz;
    spin = new double[][] {{0, roll, 0, -roll}, {-pitch, 0, pitch, 0}, {yaw, -yaw, yaw, -yaw}};
  }

  @Override
  public int stateSize() {
    return 12;
  }

  @Override
  public int inputSize() {
    return 4;
  }

  @Override
  public void rate(double[] w, double[] rate) {
    double ss = dot(w, S, w, S);
    double sw = dot(w, S, w, W);
    double lift = lift(w);
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      double cross = w[S + j] * w[W + k] - w[S + k] * w[W + j];
      rate[i] = w[V + i];
      rate[S + i] = 0.25 * (1 - ss) * w[W + i] + 0.5 * (cross + w[S + i] * sw);
      rate[V + i] = lift * up(w, AXES[i], 0);
      rate[W + i] = gyroscopic[i] * w[W + j] * w[W + k];
      for (int rotor = 0; rotor < 4; rotor++) {
        rate[W + i] += spin[i][rotor] * w[F + rotor];
      }
    }
    rate[V + 2] -= GRAVITY;
  }

  /** Tilts against the velocity, with a critically damped attitude loop that is slower than 1/h. */
  @Override
  public void brake(double[] w, double seconds, double h) {
    double damping = Math.min(0.8 / h, 12);
    double speed = Math.sqrt(dot(w, V, w, V));
    double gain = Math.min(Math.min(1 / seconds, damping / 10), 0.4 * GRAVITY / speed);
    for (int i = 0; i < 3; i++) {
      wanted[i] = (i == 2 ? GRAVITY : 0) - gain * w[V + i];
    }
    double norm = Math.sqrt(dot(wanted, 0, wanted, 0));
    double thrust = Math.max(0, inBodyFrame(w, 2)) / inverseMass;
    double stiffness = damping * damping / 4;
    double roll = -stiffness * inBodyFrame(w, 1) / norm - damping * w[W];
    double pitch = stiffness * inBodyFrame(w, 0) / norm - damping * w[W + 1];
    for (int rotor = 0; rotor < 4; rotor++) {
      w[F + rotor] =
          thrust / 4
              + roll * spin[0][rotor] / (2 * spin[0][1] * spin[0][1])
              + pitch * spin[1][rotor] / (2 * spin[1][2] * spin[1][2]);
    }
  }

  /** Component i of Rᵀa = a + (8 s × (s × a) − 4 (1 − sᵀs) s × a) / (1 + sᵀs)², for a = wanted. */
  private double inBodyFrame(double[] w, int i) {
    int j = (i + 1) % 3;
    int k = (i + 2) % 3;
    double ss = dot(w, S, w, S);
    double once = w[S + j] * wanted[k] - w[S + k] * wanted[j];
    double twice = w[S + i] * dot(w, S, wanted, 0) - wanted[i] * ss;
    return wanted[i] + (8 * twice - 4 * (1 - ss) * once) / ((1 + ss) * (1 + ss));
  }

  @Override
  public void addJacobian(double[] w, double[][] jacobian) {
    double ss = dot(w, S, w, S);
    double sw = dot(w, S, w, W);
    double lift = lift(w);
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      jacobian[i][V + i] += 1;

      double[] attitude = jacobian[S + i];
      attitude[S + i] += 0.5 * sw;
      attitude[S + j] += 0.5 * w[W + k];
      attitude[S + k] -= 0.5 * w[W + j];
      attitude[W + i] += 0.25 * (1 - ss);
      attitude[W + j] -= 0.5 * w[S + k];
      attitude[W + k] += 0.5 * w[S + j];
      differentiateTilt(w, AXES[i], 0);
      for (int l = 0; l < 3; l++) {
        attitude[S + l] += 0.5 * (w[S + i] * w[W + l] - w[S + l] * w[W + i]);
        attitude[W + l] += 0.5 * w[S + i] * w[S + l];
        jacobian[V + i][S + l] += lift * upSlope(w, AXES[i], 0, l);
      }

      jacobian[W + i][W + j] += gyroscopic[i] * w[W + k];
      jacobian[W + i][W + k] += gyroscopic[i] * w[W + j];
      double up = up(w, AXES[i], 0);
      for (int rotor = 0; rotor < 4; rotor++) {
        jacobian[V + i][F + rotor] += up * inverseMass;
        jacobian[W + i][F + rotor] += spin[i][rotor];
      }
    }
  }

  @Override
  public void addCurvature(double[] w, double[] nu, double[][] hessian) {
    addAttitudeCurvature(w, nu, hessian);
    addThrustCurvature(w, nu, hessian);
    for (int i = 0; i < 3; i++) {
      addPair(hessian, W + (i + 1) % 3, W + (i + 2) % 3, nu[W + i] * gyroscopic[i]);
    }
  }

  private static void addAttitudeCurvature(double[] w, double[] nu, double[][] hessian) {
    for (int i = 0; i < 3; i++) {
      hessian[S + i][S + i] -= 0.5 * dot(nu, S, w, W);
      addPair(hessian, S + i, W + i, 0.5 * dot(nu, S, w, S));
      addPair(hessian, S + (i + 1) % 3, W + (i + 2) % 3, 0.5 * nu[S + i]);
      addPair(hessian, S + (i + 2) % 3, W + (i + 1) % 3, -0.5 * nu[S + i]);
      for (int j = 0; j < 3; j++) {
        addPair(hessian, S + i, S + j, 0.5 * nu[S + i] * w[W + j]);
        addPair(hessian, S + i, W + j, 0.5 * (nu[S + i] * w[S + j] - w[S + i] * nu[S + j]));
      }
    }
  }

  private void addThrustCurvature(double[] w, double[] nu, double[][] hessian) {
    // νᵀb = ν_z + N r²,   N = νᵀc,   r = 1 / (1 + sᵀs),   ∇r² = −4 r³ s
    double r = 1 / (1 + dot(w, S, w, S));
    double scale = lift(w) * r * r;
    double tilt = tilt(w, nu, V);
    double lean = lean(w, nu, V);
    differentiateTilt(w, nu, V);
    for (int i = 0; i < 3; i++) {
      double s = w[S + i];
      hessian[S + i][S + i] -= scale * (8 * lean + 4 * r * tilt + (i < 2 ? 16 * nu[V + 2] : 0));
      if (i < 2) {
        addPair(hessian, S + i, S + 2, scale * 8 * nu[V + i]);
      }
      addPair(hessian, S + i, S, scale * 8 * s * nu[V + 1]);
      addPair(hessian, S + i, S + 1, -scale * 8 * s * nu[V]);
      for (int j = 0; j < 3; j++) {
        addPair(
            hessian,
            S + i,
            S + j,
            scale * r * s * (12 * r * tilt * w[S + j] - 4 * tiltGradient[j]));
      }
      double slope = inverseMass * upSlope(w, nu, V, i);
      for (int rotor = 0; rotor < 4; rotor++) {
        addPair(hessian, S + i, F + rotor, slope);
      }
    }
  }

  /** aᵀb, for the vector a at {@code a[at]}. */
  private static double up(double[] w, double[] a, int at) {
    double r = 1 / (1 + dot(w, S, w, S));
    return a[at + 2] + tilt(w, a, at) * r * r;
  }

  /** ∂(aᵀb)/∂s_i, after {@link #differentiateTilt} for the same a. */
  private double upSlope(double[] w, double[] a, int at, int i) {
    double r = 1 / (1 + dot(w, S, w, S));
    return r * r * (tiltGradient[i] - 4 * r * tilt(w, a, at) * w[S + i]);
  }

  /** aᵀc. */
  private static double tilt(double[] w, double[] a, int at) {
    double x = w[S];
    double y = w[S + 1];
    return 8 * (w[S + 2] * (a[at] * x + a[at + 1] * y) - a[at + 2] * (x * x + y * y))
        + 4 * (1 - dot(w, S, w, S)) * lean(w, a, at);
  }

  /** aᵀ(s × e_z). */
  private static double lean(double[] w, double[] a, int at) {
    return a[at] * w[S + 1] - a[at + 1] * w[S];
  }

  private void differentiateTilt(double[] w, double[] a, int at) {
    double x = w[S];
    double y = w[S + 1];
    double z = w[S + 2];
    double level = 4 * (1 - dot(w, S, w, S));
    double lean = lean(w, a, at);
    tiltGradient[0] = 8 * (a[at] * z - 2 * a[at + 2] * x - lean * x) - level * a[at + 1];
    tiltGradient[1] = 8 * (a[at + 1] * z - 2 * a[at + 2] * y - lean * y) + level * a[at];
    tiltGradient[2] = 8 * (a[at] * x + a[at + 1] * y - lean * z);
  }

  private double lift(double[] w) {
    return (w[F] + w[F + 1] + w[F + 2] + w[F + 3]) * inverseMass;
  }

  private static double dot(double[] a, int i, double[] b, int j) {
    return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
  }

  private static void addPair(double[][] hessian, int i, int j, double value) {
    hessian[i][j] += value;
    hessian[j][i] += value;
  }
}

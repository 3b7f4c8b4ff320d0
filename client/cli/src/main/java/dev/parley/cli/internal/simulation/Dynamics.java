package dev.parley.cli.internal.simulation;

import static dev.parley.cli.internal.simulation.Quantity.ATTITUDE;
import static dev.parley.cli.internal.simulation.Quantity.BODY_RATE;
import static dev.parley.cli.internal.simulation.Quantity.HEADING;
import static dev.parley.cli.internal.simulation.Quantity.POSITION;
import static dev.parley.cli.internal.simulation.Quantity.VELOCITY;

import dev.parley.v1.Bicycle;
import dev.parley.v1.Model;
import dev.parley.v1.Quadrotor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;

/** A model's equations of motion, and what its state means. */
public final class Dynamics {
  private static final double GRAVITY = 9.81;
  private static final List<Quantity> CAR = List.of(POSITION, POSITION, HEADING, VELOCITY);

  private final List<Quantity> quantities;
  private final BinaryOperator<double[]> rate;

  private Dynamics(List<Quantity> quantities, BinaryOperator<double[]> rate) {
    this.quantities = quantities;
    this.rate = rate;
  }

  /** For a model that a server has accepted. */
  public static Dynamics of(Model model) {
    return switch (model.getKindCase()) {
      case UNICYCLE -> new Dynamics(CAR, Dynamics::unicycle);
      case BICYCLE -> new Dynamics(CAR, (x, u) -> bicycle(model.getBicycle(), x, u));
      case DOUBLE_INTEGRATOR ->
          new Dynamics(
              each(model.getDoubleIntegrator().getDimensions(), POSITION, VELOCITY),
              Dynamics::doubleIntegrator);
      case QUADROTOR ->
          new Dynamics(
              each(3, POSITION, ATTITUDE, VELOCITY, BODY_RATE),
              (x, u) -> quadrotor(model.getQuadrotor(), x, u));
      case KIND_NOT_SET -> throw new IllegalArgumentException("the model has no kind");
    };
  }

  List<Quantity> quantities() {
    return quantities;
  }

  public boolean isSpatial() {
    return quantities.get(2) == POSITION;
  }

  public boolean hasHeading() {
    return quantities.get(2) == HEADING;
  }

  public Vector position(double[] state) {
    return new Vector(state[0], state[1], isSpatial() ? state[2] : 0);
  }

  /** Negative for a car in reverse. */
  public double speed(double[] state) {
    if (hasHeading()) {
      return state[3];
    }
    double speed = 0;
    for (int i = quantities.indexOf(VELOCITY); i <= quantities.lastIndexOf(VELOCITY); i++) {
      speed = Math.hypot(speed, state[i]);
    }
    return speed;
  }

  /** One classical Runge-Kutta step of ẋ = f(x, control) + disturbance. */
  double[] step(double[] state, double[] control, double[] disturbance, double seconds) {
    double[] k1 = add(rate.apply(state, control), 1, disturbance);
    double[] k2 = add(rate.apply(add(state, seconds / 2, k1), control), 1, disturbance);
    double[] k3 = add(rate.apply(add(state, seconds / 2, k2), control), 1, disturbance);
    double[] k4 = add(rate.apply(add(state, seconds, k3), control), 1, disturbance);
    return add(state, seconds / 6, add(add(k1, 1, k4), 2, add(k2, 1, k3)));
  }

  private static double[] unicycle(double[] x, double[] u) {
    return new double[] {x[3] * Math.cos(x[2]), x[3] * Math.sin(x[2]), u[0], u[1]};
  }

  private static double[] bicycle(Bicycle car, double[] x, double[] u) {
    double rear = car.getRearLength();
    double slip = Math.atan(rear / (rear + car.getFrontLength()) * Math.tan(u[0]));
    return new double[] {
      x[3] * Math.cos(x[2] + slip), x[3] * Math.sin(x[2] + slip), x[3] / rear * Math.sin(slip), u[1]
    };
  }

  private static double[] doubleIntegrator(double[] x, double[] u) {
    double[] rate = new double[x.length];
    Arrays.setAll(rate, i -> i < u.length ? x[u.length + i] : u[i - u.length]);
    return rate;
  }

  private static double[] quadrotor(Quadrotor drone, double[] x, double[] u) {
    Vector sigma = Vector.at(x, 3);
    Vector omega = Vector.at(x, 9);
    double squared = sigma.dot(sigma);

    // The attitude as a unit quaternion (w, q); thrust is along the third column of its matrix.
    double w = (1 - squared) / (1 + squared);
    Vector q = sigma.times(2 / (1 + squared));
    Vector thrust =
        new Vector(
                2 * (q.x() * q.z() + w * q.y()),
                2 * (q.y() * q.z() - w * q.x()),
                1 - 2 * (q.x() * q.x() + q.y() * q.y()))
            .times((u[0] + u[1] + u[2] + u[3]) / drone.getMass());

    // σ̇ = ¼ (1 − σ·σ) ω + ½ σ × ω + ½ (σ·ω) σ
    Vector turning =
        omega
            .times((1 - squared) / 4)
            .plus(sigma.cross(omega).plus(sigma.times(sigma.dot(omega))).times(0.5));

    // Euler's equations about the principal axes.
    double jx = drone.getInertia(0);
    double jy = drone.getInertia(1);
    double jz = drone.getInertia(2);
    double roll = drone.getArmLength() * (u[1] - u[3]) + (jy - jz) * omega.y() * omega.z();
    double pitch = drone.getArmLength() * (u[2] - u[0]) + (jz - jx) * omega.z() * omega.x();
    double yaw =
        drone.getTorquePerThrust() * (u[0] - u[1] + u[2] - u[3])
            + (jx - jy) * omega.x() * omega.y();

    return new double[] {
      x[6],
      x[7],
      x[8],
      turning.x(),
      turning.y(),
      turning.z(),
      thrust.x(),
      thrust.y(),
      thrust.z() - GRAVITY,
      roll / jx,
      pitch / jy,
      yaw / jz
    };
  }

  private static double[] add(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> a[i] + factor * b[i]);
    return sum;
  }

  private static List<Quantity> each(int axes, Quantity... groups) {
    return Arrays.stream(groups).flatMap(q -> Collections.nCopies(axes, q).stream()).toList();
  }
}

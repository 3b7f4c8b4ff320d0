package dev.parley.cli.internal.simulation;

import dev.parley.v1.Bicycle;
import dev.parley.v1.Custom;
import dev.parley.v1.CustomState;
import dev.parley.v1.Model;
import dev.parley.v1.Quadrotor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model's equations of motion, and what its state means. */
public final class Dynamics {
  private static final double GRAVITY = 9.81;
  private static final String CAR = "x y heading speed";

  private final List<String> stateNames;
  private final List<String> controlNames;
  private final List<String> positionNames;
  private final @Nullable BinaryOperator<double[]> rate;

  private Dynamics(String states, String controls, BinaryOperator<double[]> rate) {
    stateNames = List.of(states.split(" "));
    controlNames = List.of(controls.split(" "));
    positionNames = stateNames.subList(0, stateNames.contains("z") ? 3 : 2);
    this.rate = rate;
  }

  private Dynamics(Custom model) {
    stateNames = model.getStatesList().stream().map(CustomState::getName).toList();
    controlNames = model.getControlsList();
    positionNames = model.getPositionList();
    rate = null;
  }

  /** For a model that a server has accepted. */
  public static Dynamics of(Model model) {
    return switch (model.getKindCase()) {
      case UNICYCLE -> new Dynamics(CAR, "yaw_rate acceleration", Dynamics::unicycle);
      case BICYCLE ->
          new Dynamics(CAR, "steering acceleration", (x, u) -> bicycle(model.getBicycle(), x, u));
      case DOUBLE_INTEGRATOR ->
          model.getDoubleIntegrator().getDimensions() == 2
              ? new Dynamics("x y vx vy", "ax ay", Dynamics::doubleIntegrator)
              : new Dynamics("x y z vx vy vz", "ax ay az", Dynamics::doubleIntegrator);
      case QUADROTOR ->
          new Dynamics(
              "x y z mrp_x mrp_y mrp_z vx vy vz wx wy wz",
              "thrust_1 thrust_2 thrust_3 thrust_4",
              (x, u) -> quadrotor(model.getQuadrotor(), x, u));
      case CUSTOM -> new Dynamics(model.getCustom());
      case KIND_NOT_SET -> throw new IllegalArgumentException("the model has no kind");
    };
  }

  public List<String> stateNames() {
    return stateNames;
  }

  public List<String> controlNames() {
    return controlNames;
  }

  /** Known by name, so that a custom model gets them where it follows the built-in ones. */
  List<Quantity> quantities() {
    return stateNames.stream()
        .map(name -> positionNames.contains(name) ? Quantity.POSITION : Quantity.named(name))
        .toList();
  }

  public boolean isPlaced() {
    return !positionNames.isEmpty();
  }

  public boolean isSpatial() {
    return positionNames.size() == 3;
  }

  public boolean hasHeading() {
    return stateNames.contains("heading");
  }

  public double heading(double[] state) {
    return state[stateNames.indexOf("heading")];
  }

  public Vector position(double[] state) {
    double[] axes = new double[3];
    for (int axis = 0; axis < positionNames.size(); axis++) {
      axes[axis] = state[stateNames.indexOf(positionNames.get(axis))];
    }
    return Vector.at(axes, 0);
  }

  /** A model without a heading points along x. */
  public Pose pose(double[] state) {
    return new Pose(position(state), hasHeading() ? heading(state) : 0);
  }

  /** Negative for a car in reverse, and NaN if no state is a velocity. */
  public double speed(double[] state) {
    List<Quantity> quantities = quantities();
    return IntStream.range(0, state.length)
        .filter(i -> quantities.get(i) == Quantity.VELOCITY)
        .mapToDouble(i -> state[i])
        .reduce(Math::hypot)
        .orElse(Double.NaN);
  }

  /** Of a built-in model. */
  double[] rate(double[] state, double[] control) {
    return Objects.requireNonNull(rate).apply(state, control);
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
}

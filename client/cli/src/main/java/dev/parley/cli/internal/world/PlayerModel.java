package dev.parley.cli.internal.world;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.v1.Bicycle;
import dev.parley.v1.Custom;
import dev.parley.v1.CustomState;
import dev.parley.v1.Model;
import dev.parley.v1.Player;
import dev.parley.v1.Quadrotor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.math.Vector3D;

/** A model's equations of motion, and what its state means. */
public final class PlayerModel {
  private static final double GRAVITY = 9.81;
  private static final String CAR = "x y heading speed";

  private final List<String> stateNames;
  private final List<String> controlNames;
  private final List<Quantity> quantities;
  private final int[] position;
  private final int[] velocity;
  private final int heading;
  private final @Nullable BinaryOperator<double[]> rate;

  private PlayerModel(
      List<String> states,
      List<String> controls,
      List<String> axes,
      @Nullable BinaryOperator<double[]> rate) {
    stateNames = states;
    controlNames = controls;
    quantities =
        states.stream()
            .map(name -> axes.contains(name) ? Quantity.POSITION : Quantity.named(name))
            .toList();
    position = axes.stream().mapToInt(states::indexOf).toArray();
    velocity =
        IntStream.range(0, states.size())
            .filter(i -> quantities.get(i) == Quantity.VELOCITY)
            .toArray();
    heading = states.indexOf("heading");
    this.rate = rate;
  }

  private static PlayerModel builtIn(
      String states, String controls, BinaryOperator<double[]> rate) {
    List<String> names = List.of(states.split(" "));
    List<String> axes = names.subList(0, names.contains("z") ? 3 : 2);
    return new PlayerModel(names, List.of(controls.split(" ")), axes, rate);
  }

  private static PlayerModel custom(Custom model) {
    List<String> states = model.getStatesList().stream().map(CustomState::getName).toList();
    return new PlayerModel(states, model.getControlsList(), model.getPositionList(), null);
  }

  /** For a model that a server has accepted. */
  public static PlayerModel of(Model model) {
    return switch (model.getKindCase()) {
      case UNICYCLE -> builtIn(CAR, "yaw_rate acceleration", PlayerModel::unicycle);
      case BICYCLE ->
          builtIn(CAR, "steering acceleration", (x, u) -> bicycle(model.getBicycle(), x, u));
      case DOUBLE_INTEGRATOR ->
          model.getDoubleIntegrator().getDimensions() == 2
              ? builtIn("x y vx vy", "ax ay", PlayerModel::doubleIntegrator)
              : builtIn("x y z vx vy vz", "ax ay az", PlayerModel::doubleIntegrator);
      case QUADROTOR ->
          builtIn(
              "x y z mrp_x mrp_y mrp_z vx vy vz wx wy wz",
              "thrust_1 thrust_2 thrust_3 thrust_4",
              (x, u) -> quadrotor(model.getQuadrotor(), x, u));
      case CUSTOM -> custom(model.getCustom());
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
  public List<Quantity> quantities() {
    return quantities;
  }

  public boolean isPlaced() {
    return position.length > 0;
  }

  public boolean isSpatial() {
    return position.length == 3;
  }

  public boolean hasHeading() {
    return heading >= 0;
  }

  /** An axis that the model lacks is 0, and a model without a heading points along x. */
  public Pose pose(double[] state) {
    double[] axes = new double[3];
    for (int axis = 0; axis < position.length; axis++) {
      axes[axis] = state[position[axis]];
    }
    return new Pose(vectorAt(axes, 0), hasHeading() ? state[heading] : 0);
  }

  /** Negative for a car in reverse, and NaN if no state is a velocity. */
  public double speed(double[] state) {
    double speed = velocity.length == 0 ? Double.NaN : state[velocity[0]];
    for (int i = 1; i < velocity.length; i++) {
      speed = Math.hypot(speed, state[velocity[i]]);
    }
    return speed;
  }

  /** As {@link #pose}, but a model without a heading points the way that it moves. */
  public Pose facing(double[] state) {
    Pose pose = pose(state);
    return hasHeading() || velocity.length < 2
        ? pose
        : new Pose(
            pose.position(), Math.atan2(state[velocity[1]], state[velocity[0]]), pose.height());
  }

  /** Whether it moves in the plane, with a heading and a speed or else with vx and vy. */
  public boolean isRoadUser() {
    return position.length == 2
        && (stateNames.containsAll(List.of("heading", "speed"))
            || stateNames.containsAll(List.of("vx", "vy")));
  }

  /** A player of this model, at its start. */
  public Vehicle vehicle(Player player) {
    double[] state = JointState.array(player.getStateList());
    return Vehicle.of(player.getId(), Body.of(player), facing(state))
        .movedTo(facing(state), speed(state));
  }

  /** A copy of a state, with the place and the motion in the plane that a vehicle has. */
  public double[] movedTo(double[] state, Vehicle vehicle) {
    double[] moved = state.clone();
    for (int i = 0; i < moved.length; i++) {
      moved[i] =
          switch (stateNames.get(i)) {
            case "heading" -> vehicle.pose().heading();
            case "speed" -> vehicle.speed();
            case "vx" -> vehicle.velocity().getX();
            case "vy" -> vehicle.velocity().getY();
            default -> state[i];
          };
    }
    for (int axis = 0; axis < Math.min(2, position.length); axis++) {
      moved[position[axis]] = vehicle.pose().position().getComponent(axis);
    }
    return moved;
  }

  private static Vector3D vectorAt(double[] values, int first) {
    return new Vector3D(values[first], values[first + 1], values[first + 2]);
  }

  /** Of a built-in model. */
  public double[] rate(double[] state, double[] control) {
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
    Vector3D sigma = vectorAt(x, 3);
    Vector3D omega = vectorAt(x, 9);
    double squared = sigma.dot(sigma);

    // The attitude as a unit quaternion (w, q); thrust is along the third column of its matrix.
    double w = (1 - squared) / (1 + squared);
    Vector3D q = Vectors.times(sigma, 2 / (1 + squared));
    Vector3D up =
        new Vector3D(
            2 * (q.getX() * q.getZ() + w * q.getY()),
            2 * (q.getY() * q.getZ() - w * q.getX()),
            1 - 2 * (q.getX() * q.getX() + q.getY() * q.getY()));
    Vector3D thrust = Vectors.times(up, (u[0] + u[1] + u[2] + u[3]) / drone.getMass());

    // σ̇ = ¼ (1 − σ·σ) ω + ½ σ × ω + ½ (σ·ω) σ
    Vector3D coupling = Vectors.cross(sigma, omega).add(Vectors.times(sigma, sigma.dot(omega)));
    Vector3D turning = Vectors.times(omega, (1 - squared) / 4).add(coupling.divide(2));

    // Euler's equations about the principal axes.
    double jx = drone.getInertia(0);
    double jy = drone.getInertia(1);
    double jz = drone.getInertia(2);
    double roll = drone.getArmLength() * (u[1] - u[3]) + (jy - jz) * omega.getY() * omega.getZ();
    double pitch = drone.getArmLength() * (u[2] - u[0]) + (jz - jx) * omega.getZ() * omega.getX();
    double yaw =
        drone.getTorquePerThrust() * (u[0] - u[1] + u[2] - u[3])
            + (jx - jy) * omega.getX() * omega.getY();

    return new double[] {
      x[6],
      x[7],
      x[8],
      turning.getX(),
      turning.getY(),
      turning.getZ(),
      thrust.getX(),
      thrust.getY(),
      thrust.getZ() - GRAVITY,
      roll / jx,
      pitch / jy,
      yaw / jz
    };
  }
}

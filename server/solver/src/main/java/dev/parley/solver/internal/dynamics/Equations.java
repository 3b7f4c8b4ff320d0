package dev.parley.solver.internal.dynamics;

import dev.parley.solver.game.Model;
import java.util.List;
import java.util.stream.Stream;

/**
 * Each model's rates as expressions. A car or a point needs them only when another's rates read it.
 */
public final class Equations {
  public static final double GRAVITY = 9.81;

  private Equations() {}

  /** Whether a user wrote them. */
  public static boolean areCustom(Model model) {
    return model instanceof Model.Custom || model instanceof Model.Discrete;
  }

  /** For a discrete model, they are the next states. */
  public static List<String> of(Model model) {
    if (model instanceof Model.Discrete discrete) {
      return discrete.next();
    }
    if (model instanceof Model.Custom custom) {
      return custom.rates();
    }
    if (model instanceof Model.Quadrotor drone) {
      return quadrotor(drone);
    }
    if (model instanceof Model.DoubleIntegrator point) {
      return Stream.concat(
              model.stateNames().stream().skip(point.dimensions()), model.controlNames().stream())
          .map(name -> "self." + name)
          .toList();
    }
    if (model instanceof Model.Bicycle car) {
      String slip =
          "atan(%s * tan(self.steering))"
              .formatted(car.rearLength() / (car.frontLength() + car.rearLength()));
      return car(
          "self.heading + " + slip, "self.speed * sin(%s) / %s".formatted(slip, car.rearLength()));
    }
    return car("self.heading", "self.yaw_rate");
  }

  private static List<String> car(String course, String turn) {
    return List.of(
        "self.speed * cos(" + course + ")",
        "self.speed * sin(" + course + ")",
        turn,
        "self.acceleration");
  }

  /** With the attitude (A, B, C) in modified Rodrigues parameters, and the body rates (P, Q, R). */
  private static List<String> quadrotor(Model.Quadrotor drone) {
    String lift = "(F1 + F2 + F3 + F4) / " + drone.mass();
    String spin = "(%s * (%s) + %s * %s) / %s";
    double x = drone.inertiaX();
    double y = drone.inertiaY();
    double z = drone.inertiaZ();
    return Stream.of(
            "self.vx",
            "self.vy",
            "self.vz",
            "(1 - S) * P / 4 + (B * R - C * Q + A * D) / 2",
            "(1 - S) * Q / 4 + (C * P - A * R + B * D) / 2",
            "(1 - S) * R / 4 + (A * Q - B * P + C * D) / 2",
            lift + " / (1 + S)^2 * (8 * A * C + 4 * (1 - S) * B)",
            lift + " / (1 + S)^2 * (8 * B * C - 4 * (1 - S) * A)",
            lift + " - " + lift + " / (1 + S)^2 * 8 * (A^2 + B^2) - " + GRAVITY,
            spin.formatted(drone.armLength(), "F2 - F4", y - z, "Q * R", x),
            spin.formatted(drone.armLength(), "F3 - F1", z - x, "R * P", y),
            spin.formatted(drone.torquePerThrust(), "F1 - F2 + F3 - F4", x - y, "P * Q", z))
        .map(
            rate ->
                rate.replace("S", "(A^2 + B^2 + C^2)")
                    .replace("D", "(A * P + B * Q + C * R)")
                    .replace("A", "self.mrp_x")
                    .replace("B", "self.mrp_y")
                    .replace("C", "self.mrp_z")
                    .replace("P", "self.wx")
                    .replace("Q", "self.wy")
                    .replace("R", "self.wz")
                    .replace("F", "self.thrust_"))
        .toList();
  }
}

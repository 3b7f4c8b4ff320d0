package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A player's limits on friction and on power, as formulas. */
final class Traction {
  private Traction() {}

  /** By the name of the limit. */
  static Map<String, String> constraintsOf(Player player, double dt) {
    Map<String, String> constraints = new LinkedHashMap<>();
    double friction = player.limits().friction();
    if (Double.isFinite(friction)) {
      // (‖a‖² − f²) / 2f is smooth, and near the limit it is ‖a‖ − f.
      constraints.put(
          "friction",
          "(%s) * %s <= %s"
              .formatted(squaredAcceleration(player.model()), 0.5 / friction, 0.5 * friction));
    }
    if (Double.isFinite(player.limits().power())) {
      constraints.put("power", power(player.model(), dt) + " <= " + player.limits().power());
    }
    return constraints;
  }

  private static String squaredAcceleration(Model model) {
    if (model instanceof Model.Bicycle bicycle) {
      // Sideways it is v² sin β / l_r, with tan β = l_r / (l_f + l_r) · tan(steering).
      double wheelbase = bicycle.frontLength() + bicycle.rearLength();
      return "self.acceleration^2 + self.speed^4 * tan(self.steering)^2 / (%s + %s * tan(self.steering)^2)"
          .formatted(wheelbase * wheelbase, bicycle.rearLength() * bicycle.rearLength());
    }
    return model instanceof Model.Unicycle
        ? "self.acceleration^2 + (self.speed * self.yaw_rate)^2"
        : sum(model, "self.a?^2");
  }

  /** At the end of a step, where it is greatest. */
  private static String power(Model model, double dt) {
    return model instanceof Model.DoubleIntegrator
        ? sum(model, "self.a? * (self.v? + " + dt + " * self.a?)")
        : "self.acceleration * (self.speed + " + dt + " * self.acceleration)";
  }

  /** Over the axes, whose name stands for each question mark. */
  private static String sum(Model model, String term) {
    List<String> axes = model.positionNames();
    return axes.stream().map(axis -> term.replace("?", axis)).collect(Collectors.joining(" + "));
  }
}

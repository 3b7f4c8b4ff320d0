package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import java.util.List;

/**
 * How quickly a player can change its speed, as the rules of a route reckon it.
 *
 * @param acceleration its limit, which may be infinite
 * @param braking its limit; or without one, what stops it from its top speed in a third of a
 *     horizon
 * @param limited whether that is a limit
 */
record Drivetrain(double acceleration, double braking, boolean limited) {
  /** The share of its braking with which it slows down for what it knows of in good time. */
  private static final double GENTLE = 0.35;

  static Drivetrain of(Agent agent, double topSpeed, double horizon) {
    List<String> controls = agent.player.model().controlNames();
    int c = controls.indexOf(controls.contains("ax") ? "ax" : "acceleration");
    double friction = agent.player.limits().friction();
    double acceleration = c < 0 ? friction : Math.min(friction, Math.max(0, agent.controlMax[c]));
    double braking = c < 0 ? friction : Math.min(friction, -agent.controlMin[c]);
    boolean limited = braking > 0 && Double.isFinite(braking);
    return new Drivetrain(
        acceleration,
        limited ? braking : Math.max(Double.MIN_NORMAL, 3 * topSpeed / horizon),
        limited);
  }

  double gentleBraking() {
    return GENTLE * braking;
  }

  /** The speed from which it slows to another within a distance. */
  static double speedBefore(double speed, double distance, double braking) {
    return Math.sqrt(speed * speed + 2 * braking * Math.max(0, distance));
  }
}

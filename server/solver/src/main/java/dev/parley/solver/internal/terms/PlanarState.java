package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Agent;

/** What a player's state says of its place on a route, in plan view and from the route's origin. */
final class PlanarState {
  double x;
  double y;

  /** A unit vector: the heading, or else the direction of motion, or else zero. */
  double cos;

  double sin;
  boolean hasHeading;

  /** Zero for a model that has no velocity. */
  double vx;

  double vy;

  /** Whether the model has a velocity. */
  boolean hasVelocity;

  private final Point origin;

  // State components, or −1.
  private final int headingAt;
  private final int speedAt;
  private final int vxAt;
  private final int vyAt;

  PlanarState(Agent agent, Point origin) {
    this.origin = origin;
    headingAt = agent.heading;
    speedAt = agent.component("speed");
    vxAt = agent.component("vx");
    vyAt = agent.component("vy");
    hasHeading = headingAt >= 0;
    hasVelocity = (hasHeading && speedAt >= 0) || (vxAt >= 0 && vyAt >= 0);
  }

  /** Reads the state in the world that begins at {@code states[at]}. */
  void read(double[] states, int at) {
    x = states[at] - origin.x();
    y = states[at + 1] - origin.y();
    cos = hasHeading ? Math.cos(states[at + headingAt]) : 0;
    sin = hasHeading ? Math.sin(states[at + headingAt]) : 0;
    if (hasHeading && speedAt >= 0) {
      vx = cos * states[at + speedAt];
      vy = sin * states[at + speedAt];
    } else if (hasVelocity) {
      vx = states[at + vxAt];
      vy = states[at + vyAt];
    }
    if (!hasHeading && speed() > 0) {
      cos = vx / speed();
      sin = vy / speed();
    }
  }

  double speed() {
    return Math.sqrt(vx * vx + vy * vy);
  }

  /** From 0 if it faces as a leg with this tangent would have it, to 2 if it faces away. */
  double misalignment(Leg leg, double tx, double ty) {
    return cos * cos + sin * sin - (hasHeading ? leg.gear() : 1) * (cos * tx + sin * ty);
  }
}

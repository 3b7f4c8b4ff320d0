package dev.parley.solver.internal.manoeuvre;

import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;

/** Drives one player through a manoeuvre, by a plain feedback law and within its limits. */
final class PathFollower {
  /** The time in which an error in offset decays, as a share of the horizon. */
  private static final double RESPONSE = 1.0 / 8;

  /** The share of that which a sharp manoeuvre takes. */
  private static final double SHARP = 0.25;

  private final Agent agent;
  private final Layout layout;
  private final Guide guide;
  private final Steering steering;
  private final double size;
  private final double response;
  private final Centreline line = new Centreline();
  private double firstOffset;

  PathFollower(Agent agent, Layout layout, Guide guide, Steering steering, double size) {
    this.agent = agent;
    this.layout = layout;
    this.guide = guide;
    this.steering = steering;
    this.size = size;
    response = Math.max(RESPONSE * layout.horizon(), 2 * layout.dt);
  }

  /** Lays the line from the point's step 0, and returns whether there is one. */
  boolean begin(Iterate point) {
    double top = Math.max(guide.topSpeed(point), Math.abs(steering.speed(point.z, 0)));
    if (!Double.isFinite(top)) {
      return false;
    }
    line.lay(guide, point, 1.4 * top * layout.horizon() + 4 * size);
    line.rewind();
    line.locate(point.z[agent.stateAt], point.z[agent.stateAt + 1]);
    firstOffset = line.offset;
    return true;
  }

  boolean isOnItsLine() {
    return Math.abs(firstOffset) < 0.5 * size;
  }

  /** Replaces the player's controls and states. */
  void drive(Manoeuvre manoeuvre, Iterate iterate) {
    double[] z = iterate.z;
    Subsystem subsystem = layout.subsystems[agent.subsystem];
    double first = steering.speed(z, 0);
    double aside = Double.isNaN(manoeuvre.offset()) ? firstOffset : manoeuvre.offset() * size;
    line.rewind();
    for (int k = 0, at = 0; k < layout.steps; k++, at += layout.stride) {
      double share = (double) k / layout.steps;
      double speed = steering.speed(z, at);
      line.locate(z[at + agent.stateAt], z[at + agent.stateAt + 1]);
      // e″ + 2 e′ / L + e / L² = 0 along the way, for the error e in offset.
      double gentle = Math.max(Math.abs(speed) * response, agent.cover.extent() + 0.5 * size);
      double reach =
          manoeuvre.sharp() ? Math.max(SHARP * gentle, 2 * Math.abs(speed) * layout.dt) : gentle;

      double error = line.offset - (share < manoeuvre.until() ? aside : 0);
      double course = line.heading(line.station) - Trig.atan(0.5 * error / reach);
      double ahead = Math.max(2 * Math.abs(speed) * layout.dt, 0.5 * size);
      double bend = (line.heading(line.station + ahead) - line.heading(line.station)) / ahead;
      double acceleration = acceleration(manoeuvre.pace(), share, first, speed);
      steering.steer(iterate, k, course, bend, 2 / reach, acceleration);
      iterate.limit(agent, k);
      iterate.step(subsystem, k, z, at + layout.stride + subsystem.stateAt);
    }
  }

  private double acceleration(Manoeuvre.Pace pace, double share, double first, double speed) {
    double wanted = line.speed(line.station + Math.max(speed * response, 0.5 * size));
    if (share >= pace.until()) {
      return (steering.allowed(wanted) - speed) / (2 * response);
    }
    double target = steering.allowed(pace.ofPresent() * first + pace.ofWanted() * wanted);
    double atOnce = (target - speed) / steering.quickest(response);
    double most = Math.abs(target - first) / (pace.over() * layout.horizon());
    return Math.abs(atOnce) > most ? Math.copySign(most, atOnce) : atOnce;
  }
}

package dev.parley.solver.internal.manoeuvre;

import dev.parley.solver.game.Model;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Headings;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Variables;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a wanted course and acceleration into the controls of a model that moves in the plane. */
public final class Steering {
  /** A turn may take this share of the friction, which leaves some to brake with. */
  private static final double SIDEWAYS_SHARE = 0.9;

  private final Agent agent;
  private final Layout layout;
  private final Model model;

  // Places in a stage. A model has a heading and a speed, or else vx and vy.
  private final int first;
  private final int second;
  private final double slowest;
  private final double fastest;
  private final double friction;
  private final double power;

  /** For a custom model: its next state, and how each control changes the two components. */
  private final double[] next;

  private final double[][] effects;

  private Steering(Agent agent, Layout layout, boolean headed) {
    this.agent = agent;
    this.layout = layout;
    model = agent.player.model();
    first = agent.stateAt + agent.component(headed ? "heading" : "vx");
    second = agent.stateAt + agent.component(headed ? "speed" : "vy");
    int speed = model.stateNames().indexOf(headed ? "speed" : "vx");
    double[] min = agent.player.limits().stateMin();
    double[] max = agent.player.limits().stateMax();
    slowest = min.length > 0 && headed ? min[speed] : Double.NEGATIVE_INFINITY;
    fastest = max.length > 0 ? max[speed] : Double.POSITIVE_INFINITY;
    friction = agent.player.limits().friction();
    power = agent.player.limits().power();
    next = new double[layout.subsystems[agent.subsystem].stateSize];
    effects = new double[2][agent.controlSize];
  }

  /** Null for a model that has no such states, or that does not move by itself in the plane. */
  public static @Nullable Steering of(Agent agent, Layout layout) {
    List<String> names = agent.player.model().stateNames();
    boolean fits =
        agent.player.model().positionNames().size() == 2
            && agent.controlSize > 0
            && !agent.isStranger()
            && layout.subsystems[agent.subsystem].agents.length == 1
            && names.containsAll(agent.heading >= 0 ? List.of("speed") : List.of("vx", "vy"));
    return fits ? new Steering(agent, layout, agent.heading >= 0) : null;
  }

  /** In the stage that begins at {@code z[at]}. */
  public double speed(double[] z, int at) {
    return agent.heading >= 0 ? z[at + second] : Math.hypot(z[at + first], z[at + second]);
  }

  public double allowed(double speed) {
    return Math.max(slowest, Math.min(fastest, speed));
  }

  /** The time constant of the quickest change of speed that ends without overshoot. */
  double quickest(double unlimited) {
    int c = agent.controlSize - 1;
    double release = -agent.controlMin[c] / agent.rates.max[c];
    return Double.isNaN(release) || Double.isInfinite(agent.controlMin[c])
        ? unlimited
        : Math.max(1.5 * layout.dt, release);
  }

  /**
   * Sets the controls of step k.
   *
   * @param bend the line's curvature
   * @param gain the curvature to add for each radian of error in the course
   */
  public void steer(
      Iterate iterate, int k, double course, double bend, double gain, double acceleration) {
    double[] z = iterate.z;
    int at = k * layout.stride;
    int u = at + agent.controlAt;
    double speed = speed(z, at);
    double firstRate;
    double secondRate = acceleration;
    if (agent.heading < 0) {
      double wanted = speed + withTraction(acceleration, speed, 0) * layout.dt;
      double turned = course + bend * speed * layout.dt;
      firstRate = (wanted * Trig.cos(turned) - z[at + first]) / layout.dt;
      secondRate = (wanted * Trig.sin(turned) - z[at + second]) / layout.dt;
      double excess =
          Math.max(1, Math.sqrt(firstRate * firstRate + secondRate * secondRate) / friction);
      firstRate /= excess;
      secondRate /= excess;
    } else if (model instanceof Model.Bicycle bicycle) {
      // sin β = κ l_r,  tan β = l_r / (l_f + l_r) · tan(steering)
      double rear = bicycle.rearLength();
      double error = Headings.wrap(course - rear * bend - z[at + first]);
      double curvature = withGrip(bend + gain * error / (1 + gain * rear), speed * speed);
      secondRate = withTraction(acceleration, speed, curvature * speed * speed);
      double sinSlip = Math.max(-0.9, Math.min(0.9, rear * curvature));
      firstRate =
          Trig.atan2(
              sinSlip * (1 + bicycle.frontLength() / rear), Math.sqrt(1 - sinSlip * sinSlip));
    } else {
      // It can turn on the spot, and does not drive off while it points the wrong way.
      double error = Headings.wrap(course - z[at + first]);
      firstRate =
          withGrip(
              bend * speed + error * Math.max(gain * speed, 4 / layout.horizon()), Math.abs(speed));
      double wanted = Math.abs(error) > 0.5 * Math.PI ? Math.min(0, acceleration) : acceleration;
      secondRate = withTraction(wanted, speed, firstRate * speed);
    }
    if (model instanceof Model.Custom) {
      invert(iterate, k, firstRate, secondRate);
    } else {
      z[u] = firstRate;
      z[u + 1] = secondRate;
    }
  }

  /** Cuts a turn back to what friction allows, given the sideways acceleration of a unit of it. */
  private double withGrip(double turn, double sideways) {
    double most = SIDEWAYS_SHARE * friction / sideways;
    return Math.abs(turn) > most ? Math.copySign(most, turn) : turn;
  }

  /** Cuts an acceleration back to what the power allows, and the friction that a turn leaves. */
  private double withTraction(double acceleration, double speed, double sideways) {
    if (friction == Double.POSITIVE_INFINITY && power == Double.POSITIVE_INFINITY) {
      return acceleration;
    }
    double left = Math.sqrt(friction * friction - sideways * sideways);
    // a (v + a dt) ≤ power
    double driven = (Math.sqrt(speed * speed + 4 * layout.dt * power) - speed) / (2 * layout.dt);
    return Math.max(-left, Math.min(Math.min(left, driven), acceleration));
  }

  /** The least change of the coasting controls that gives the two rates, by one linearisation. */
  private void invert(Iterate iterate, int k, double firstRate, double secondRate) {
    double[] z = iterate.z;
    int at = k * layout.stride;
    int u = at + agent.controlAt;
    Subsystem subsystem = layout.subsystems[agent.subsystem];
    int a = first - subsystem.stateAt;
    int b = second - subsystem.stateAt;
    System.arraycopy(agent.coast, 0, z, u, agent.controlSize);
    iterate.step(subsystem, k, next, 0);
    double firstNext = next[a];
    double secondNext = next[b];
    double aa = 0;
    double ab = 0;
    double bb = 0;
    for (int c = 0; c < agent.controlSize; c++) {
      z[u + c] += Variables.PROBE;
      iterate.step(subsystem, k, next, 0);
      z[u + c] = agent.coast[c];
      effects[0][c] = (next[a] - firstNext) / Variables.PROBE;
      effects[1][c] = (next[b] - secondNext) / Variables.PROBE;
      aa += effects[0][c] * effects[0][c];
      ab += effects[0][c] * effects[1][c];
      bb += effects[1][c] * effects[1][c];
    }
    double ridge = 1e-6 * (aa + bb) + Double.MIN_NORMAL;
    double determinant = (aa + ridge) * (bb + ridge) - ab * ab;
    double firstLack = z[at + first] + firstRate * layout.dt - firstNext;
    double secondLack = z[at + second] + secondRate * layout.dt - secondNext;
    for (int c = 0; c < agent.controlSize && determinant > 0; c++) {
      z[u + c] +=
          (effects[0][c] * ((bb + ridge) * firstLack - ab * secondLack)
                  + effects[1][c] * ((aa + ridge) * secondLack - ab * firstLack))
              / determinant;
    }
  }
}

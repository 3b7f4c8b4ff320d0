package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/**
 * A player's cost for straying from its route. With s(p) the nearest point, where the route has the
 * tangent t, the normal n and the heading ψ, the three errors at step k are
 *
 * <pre>offset = n · (p − c),   angle = θ − ψ(s),   excess = v − V_k</pre>
 *
 * V_k is the {@link SpeedReference}'s, so that no place on the route is cheaper to be at than
 * another. On a leg that runs backward, ψ is turned by π and v changes sign. A player with a
 * velocity vector has t · (vx, vy) for its v.
 */
final class RouteCost extends Term implements Guide {
  private static final double TURN = 2 * Math.PI;

  /** Where a route doubles back, its tangent vanishes. */
  private static final double LEAST_PACE = 1e-3;

  private final Agent agent;
  private final RouteProgress progress;
  private final SpeedReference reference;
  private final Point origin;
  private final double lateralWeight;
  private final double headingWeight;
  private final double usualSpeedWeight;

  // State components, or −1.
  private final int speed;
  private final int vx;
  private final int vy;

  // As of the last call of measure().
  private Curve curve;
  private double gear;
  private double speedWeight;
  private double tx;
  private double ty;
  private double pace;
  private double focus;
  private double turning;
  private double offset;
  private double angle;
  private double excess;
  private double along;
  private double across;

  RouteCost(Agent agent, Route route, RouteProgress progress, double dt) {
    super(0, agent);
    this.agent = agent;
    this.progress = progress;
    reference = progress.reference;
    origin = progress.itinerary.origin;
    curve = progress.leg().curve();
    lateralWeight = dt * route.lateralWeight();
    headingWeight = dt * route.headingWeight();
    usualSpeedWeight = dt * route.speedWeight();
    speed = agent.component("speed");
    boolean vector = speed < 0 && agent.component("vx") >= 0 && agent.component("vy") >= 0;
    vx = vector ? agent.component("vx") : -1;
    vy = vector ? agent.component("vy") : -1;
  }

  private double x(Iterate point, int k) {
    return point.z[k * point.layout.stride + agent.stateAt] + (point.layout.origin[0] - origin.x());
  }

  private double y(Iterate point, int k) {
    return point.z[k * point.layout.stride + agent.stateAt + 1]
        + (point.layout.origin[1] - origin.y());
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    curve = progress.leg().curve();
    curve.moveTo(progress.arc());
    double sum = 0;
    int end = Math.min(last, point.view().routeHorizon);
    for (int k = 1; k <= end; k++) {
      double x = x(point, k);
      double y = y(point, k);
      if (reference.legs[k].curve() != curve) {
        curve = reference.legs[k].curve();
        curve.moveTo(0);
      }
      // Going on from the step before keeps to one branch of the route.
      curve.project(
          x,
          y,
          curve.s + (x - curve.value[0]) * curve.first[0] + (y - curve.value[1]) * curve.first[1]);
      point.progress[agent.index * (last + 1) + k] = curve.s;
      measure(point, k);
      sum +=
          0.5
              * (lateralWeight * offset * offset
                  + headingWeight * angle * angle
                  + speedWeight * excess * excess);
      addGradient(point, k);
    }
    point.cost[agent.index] += sum;
    point.potential += sum;
    markActive(point, 1);
    markActive(point, end);
  }

  /** With the curve at step k's nearest point. */
  private void measure(Iterate point, int k) {
    double[] z = point.z;
    int at = k * point.layout.stride + agent.stateAt;
    double x = x(point, k);
    double y = y(point, k);
    gear = reference.legs[k].gear();
    speedWeight = usualSpeedWeight * reference.emphasis[k];
    pace =
        Math.max(
            LEAST_PACE,
            Math.sqrt(curve.first[0] * curve.first[0] + curve.first[1] * curve.first[1]));
    double perPace = 1 / pace;
    tx = curve.first[0] * perPace;
    ty = curve.first[1] * perPace;
    focus = curve.focus(x, y);
    turning = normal(curve.second) * perPace;
    offset = tx * (y - curve.value[1]) - ty * (x - curve.value[0]);
    angle =
        headingWeight > 0
            ? z[at + agent.heading] - Trig.atan2(gear * curve.first[1], gear * curve.first[0])
            : 0;
    angle -= TURN * Math.rint(angle * (1 / TURN));
    along = vx >= 0 ? tx * z[at + vx] + ty * z[at + vy] : 0;
    across = vx >= 0 ? tx * z[at + vy] - ty * z[at + vx] : 0;
    excess = speed >= 0 ? z[at + speed] - gear * reference.speeds[k] : along - reference.speeds[k];
  }

  private double tangential(double[] vector) {
    return tx * vector[0] + ty * vector[1];
  }

  private double normal(double[] vector) {
    return tx * vector[1] - ty * vector[0];
  }

  /** ∂excess/∂s. That of the angle is −ψ′. */
  private double excessSlope() {
    return turning * across;
  }

  /** The derivative in s of the costs for angle and excess. */
  private double drag() {
    return speedWeight * excess * excessSlope() - headingWeight * angle * turning;
  }

  private void addGradient(Iterate point, int k) {
    int at = k * point.layout.stride + agent.stateAt;
    double forward = drag() * pace / focus;
    double sideways = lateralWeight * offset;
    point.push(agent, k, 1, forward * tx - sideways * ty, forward * ty + sideways * tx, 0);
    if (headingWeight > 0) {
      point.gradient[at + agent.heading] += headingWeight * angle;
    }
    if (speed >= 0) {
      point.gradient[at + speed] += speedWeight * excess;
    } else if (vx >= 0) {
      point.gradient[at + vx] += speedWeight * excess * tx;
      point.gradient[at + vy] += speedWeight * excess * ty;
    }
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    curve = reference.legs[k].curve();
    curve.moveTo(point.progress[agent.index * (last + 1) + k]);
    measure(point, k);
    double rate = pace / focus; // ∇s = rate · t
    double byAngle = -turning * rate;
    double byExcess = excessSlope() * rate;
    double tt =
        headingWeight * byAngle * byAngle
            + speedWeight * byExcess * byExcess
            + stage.curvature * bendAlong(rate);
    double tn = stage.curvature * drag() * normal(curve.second) * rate / focus;
    double[][] q = stage.matrix;
    int x = stage.local[agent.stateAt];
    q[x][x] += tt * tx * tx - 2 * tn * tx * ty + lateralWeight * ty * ty;
    q[x + 1][x + 1] += tt * ty * ty + 2 * tn * tx * ty + lateralWeight * tx * tx;
    addPair(q, x, x + 1, (tt - lateralWeight) * tx * ty + tn * (tx * tx - ty * ty));
    if (headingWeight > 0) {
      q[x + agent.heading][x + agent.heading] += headingWeight;
      addWithPosition(q, x, agent.heading, headingWeight * byAngle);
    }
    if (speed >= 0) {
      q[x + speed][x + speed] += speedWeight;
    } else if (vx >= 0) {
      double swing = stage.curvature * excess * turning * rate;
      q[x + vx][x + vx] += speedWeight * tx * tx;
      q[x + vy][x + vy] += speedWeight * ty * ty;
      addPair(q, x + vx, x + vy, speedWeight * tx * ty);
      addWithPosition(q, x, vx, speedWeight * (byExcess * tx - swing * ty));
      addWithPosition(q, x, vy, speedWeight * (byExcess * ty + swing * tx));
    }
  }

  /** Σ weight · error · tᵀ ∇²error t: what Gauss-Newton leaves out, along the route. */
  private double bendAlong(double rate) {
    double stretch = tangential(curve.second);
    double turningSlope = (normal(curve.third) - 2 * turning * stretch) / pace;
    double excessBend = turningSlope * across - turning * turning * along;
    double arcBend =
        (2 * stretch * rate - rate * rate * (3 * pace * stretch - offset * normal(curve.third)))
            / focus;
    return rate * rate * (speedWeight * excess * excessBend - headingWeight * angle * turningSlope)
        + drag() * arcBend
        - lateralWeight * offset * turning * rate;
  }

  /** Joins a state component to the position along t. */
  private void addWithPosition(double[][] q, int x, int component, double value) {
    addPair(q, x, x + component, value * tx);
    addPair(q, x + 1, x + component, value * ty);
  }

  private static void addPair(double[][] q, int i, int j, double value) {
    q[i][j] += value;
    q[j][i] += value;
  }

  /** The lateral weight is left out: along the route the player gives as if it had none. */
  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    if (headingWeight > 0) {
      stiffness[agent.stateAt + agent.heading] += headingWeight;
    }
    if (speed >= 0) {
      stiffness[agent.stateAt + speed] += usualSpeedWeight;
    } else if (vx >= 0) {
      stiffness[agent.stateAt + vx] += usualSpeedWeight;
      stiffness[agent.stateAt + vy] += usualSpeedWeight;
    }
  }

  @Override
  public double topSpeed(Iterate point) {
    return reference.legs[0].gear() > 0 && reference.legs[last].gear() > 0
        ? progress.itinerary.topSpeed
        : Double.NaN;
  }

  @Override
  public double speedLimit(int k) {
    return progress.rules.zones.bounds[k];
  }

  @Override
  public void trace(Iterate point, double spacing, double[] x, double[] y, double[] speeds) {
    Leg leg = progress.leg();
    for (int i = 0; i < x.length; i++) {
      double arc = progress.arc() + i * spacing;
      leg.curve().moveTo(arc);
      x[i] = leg.curve().value[0] - (point.layout.origin[0] - origin.x());
      y[i] = leg.curve().value[1] - (point.layout.origin[1] - origin.y());
      speeds[i] =
          Math.min(
              leg.profile().speedAt(leg.profile().timeAt(arc)),
              progress.rules.zones.desiredAt(leg.start() + arc));
    }
  }
}

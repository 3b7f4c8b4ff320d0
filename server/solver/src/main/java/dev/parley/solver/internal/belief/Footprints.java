package dev.parley.solver.internal.belief;

import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;

/** Where a steered player is in the world, from step 0 on. */
public final class Footprints {
  public final Outline outline;
  public final double[] time;
  public final double[] x;
  public final double[] y;

  /** The way that it faces. */
  public final double[] cos;

  public final double[] sin;
  public int count;

  public Footprints(Outline outline, int most) {
    this.outline = outline;
    time = new double[most];
    x = new double[most];
    y = new double[most];
    cos = new double[most];
    sin = new double[most];
  }

  /**
   * Takes a player's steps 0 to K from a trajectory. One with no heading faces the way that it
   * goes.
   */
  public void read(Layout layout, Agent agent, double[] z) {
    count = layout.steps + 1;
    for (int k = 0, at = agent.stateAt; k < count; k++, at += layout.stride) {
      time[k] = k * layout.dt;
      x[k] = z[at] + layout.origin[0];
      y[k] = z[at + 1] + layout.origin[1];
    }
    for (int k = 0, at = agent.stateAt; k < count; k++, at += layout.stride) {
      if (agent.heading >= 0) {
        cos[k] = Trig.cos(z[at + agent.heading]);
        sin[k] = Trig.sin(z[at + agent.heading]);
      } else {
        int i = Math.min(k, count - 2);
        double length = travel(i);
        cos[k] = length > 0 ? (x[i + 1] - x[i]) / length : k > 0 ? cos[k - 1] : 1;
        sin[k] = length > 0 ? (y[i + 1] - y[i]) / length : k > 0 ? sin[k - 1] : 0;
      }
    }
  }

  /** False if the trajectory has overflowed. */
  public boolean isFinite() {
    double length = 0;
    for (int i = 0; i + 1 < count; i++) {
      length += Math.abs(x[i + 1] - x[i]) + Math.abs(y[i + 1] - y[i]);
    }
    return Double.isFinite(length * length);
  }

  /** From one footprint to the next. */
  public double travel(int i) {
    double dx = x[i + 1] - x[i];
    double dy = y[i + 1] - y[i];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** The mean from one footprint to the next, or for the last the mean before it. */
  public double speed(int i) {
    int from = Math.min(i, count - 2);
    return travel(from) / (time[from + 1] - time[from]);
  }

  /** Until it has come so far, if it keeps its last speed. */
  public double secondsTo(double distance) {
    double left = distance;
    for (int i = 0; i + 1 < count; i++) {
      if (left <= travel(i)) {
        return time[i] + (left > 0 ? left / speed(i) : 0);
      }
      left -= travel(i);
    }
    return time[count - 1] + left / speed(count - 1);
  }

  /** Goes on straight ahead, braking, until it stands and some seconds have passed since step 0. */
  public void brakeToRest(double braking, double seconds) {
    int last = count - 1;
    double length = travel(last - 1);
    double speed = speed(last);
    double ex = length > 0 ? (x[last] - x[last - 1]) / length : 0;
    double ey = length > 0 ? (y[last] - y[last - 1]) / length : 0;
    double stopping = speed / braking;
    double more = Math.max(stopping, seconds - time[last]);
    int pieces = (int) Math.min(x.length - count, Math.ceil(more / 0.25 - 0.1));
    for (int i = 1; i <= pieces; i++, count++) {
      double t = Math.min(stopping, more * i / pieces);
      double along = t * (speed - 0.5 * braking * t);
      time[count] = time[last] + more * i / pieces;
      x[count] = x[last] + along * ex;
      y[count] = y[last] + along * ey;
      cos[count] = cos[last];
      sin[count] = sin[last];
    }
  }

  /** Lays a way through them, and on from the last in the direction that it faces. */
  public void trace(Way way, double leastLength) {
    double total = 0;
    for (int i = 0; i + 1 < count; i++) {
      total += travel(i);
    }
    way.begin(x[0], y[0], Math.max(total, leastLength));
    double heading = Math.atan2(sin[0], cos[0]);
    double passed = 0;
    for (int piece = 0, i = 0; piece < Way.PIECES; piece++) {
      double along = (piece + 1) * way.spacing();
      while (i + 1 < count && passed + travel(i) < along) {
        passed += travel(i++);
      }
      boolean beyond = i + 1 == count;
      double share = beyond ? along - passed : (along - passed) / travel(i);
      double toX = x[i] + share * (beyond ? cos[i] : x[i + 1] - x[i]);
      double toY = y[i] + share * (beyond ? sin[i] : y[i + 1] - y[i]);
      heading = way.layToward(piece, toX, toY, heading);
    }
  }
}

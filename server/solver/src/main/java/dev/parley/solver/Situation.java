package dev.parley.solver;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Layout;
import org.jspecify.annotations.Nullable;

/** Where the players are: as measured, or else where the last plan has taken them. */
final class Situation {
  private final Layout layout;
  private final double[] states;
  private final boolean[] measured;

  Situation(Layout layout) {
    this.layout = layout;
    states = new double[layout.stateSize];
    measured = new boolean[layout.bodies.length];
    for (Body body : layout.bodies) {
      measure(body, body.player.state());
    }
  }

  void measure(Body body, double[] state) {
    System.arraycopy(state, 0, states, body.stateAt, body.stateSize);
    measured[body.index] = true;
  }

  /** The states in the world, {@code steps} after the beginning of the last plan. */
  double[] advance(double @Nullable [] plan, double steps) {
    double along = Math.min(steps, layout.steps);
    int k = Math.min((int) along, layout.steps - 1);
    for (Body body : layout.bodies) {
      for (int i = body.stateAt;
          plan != null && !measured[body.index] && i < body.stateAt + body.stateSize;
          i++) {
        double early = plan[k * layout.stride + i];
        states[i] = early + (along - k) * (plan[(k + 1) * layout.stride + i] - early);
      }
      measured[body.index] = false;
    }
    return states;
  }
}

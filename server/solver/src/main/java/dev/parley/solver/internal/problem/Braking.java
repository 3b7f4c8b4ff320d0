package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.dynamics.Brakes;
import dev.parley.solver.internal.dynamics.Equations;
import dev.parley.solver.internal.expression.Scope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The controls with which every player stops, a step at a time. */
final class Braking {
  private static final double STILL = 1e-12;

  private final Layout layout;

  // By player. Each has one kind of brakes.
  private final @Nullable Brakes[] builtIn;
  private final @Nullable FormulaBrakes[] custom;
  private final RouteDirection[] lanes;
  private final boolean[] coasting;
  private final double[] unrest;

  Braking(Layout layout, Scope scope) {
    this.layout = layout;
    builtIn = new Brakes[layout.agents.length];
    custom = new FormulaBrakes[builtIn.length];
    coasting = new boolean[builtIn.length];
    unrest = new double[builtIn.length];
    lanes =
        Arrays.stream(layout.agents)
            .map(agent -> new RouteDirection(agent, layout))
            .toArray(RouteDirection[]::new);
    for (Agent agent : layout.agents) {
      if (!Equations.areCustom(agent.player.model())) {
        builtIn[agent.index] =
            new Brakes(agent.player, layout.dt, agent.rates.min, agent.rates.max);
      } else if (agent.controlSize > 0) {
        custom[agent.index] =
            new FormulaBrakes(agent, layout, new Lags(agent, scope), lanes[agent.index]);
      }
    }
  }

  /** Brakes from one step on, to stop by another. */
  void rollOut(Iterate point, int from, int stop, double tolerance) {
    Arrays.fill(coasting, false);
    drive(point, from, stop, tolerance);
    // Some models cannot be stopped a step at a time, and are only stirred up by the attempt.
    int last = layout.steps - 1;
    boolean doubtful = false;
    for (int i = 0; i < custom.length && from < last; i++) {
      FormulaBrakes own = custom[i];
      if (own != null) {
        unrest[i] = own.unrest(point.z, last);
        coasting[i] = unrest[i] > own.unrest(point.z, from) + STILL;
        doubtful |= coasting[i];
      }
    }
    if (doubtful) {
      drive(point, from, stop, tolerance);
      for (int i = 0; i < custom.length; i++) {
        FormulaBrakes own = custom[i];
        coasting[i] &= own != null && own.unrest(point.z, last) <= unrest[i];
      }
      drive(point, from, stop, tolerance);
    }
  }

  private void drive(Iterate point, int from, int stop, double tolerance) {
    for (int k = 0; k < layout.steps; k++) {
      if (k >= from) {
        apply(point.z, k, k == from, Math.max(1, stop - k));
      }
      point.limitRates(k, tolerance);
      point.advance(k);
    }
  }

  /** Sets the controls of step k from its states, within the control limits. */
  private void apply(double[] z, int k, boolean begins, int stepsLeft) {
    int at = k * layout.stride;
    for (Agent agent : layout.agents) {
      System.arraycopy(agent.coast, 0, z, at + agent.controlAt, agent.controlSize);
    }
    for (Agent agent : layout.agents) {
      int x = at + agent.stateAt;
      int u = at + agent.controlAt;
      lanes[agent.index].locate(z, x, begins);
      Brakes brakes = builtIn[agent.index];
      FormulaBrakes own = custom[agent.index];
      if (brakes != null) {
        brakes.apply(z, x, u, stepsLeft, lanes[agent.index].curvature(z, x, z[x + 3]));
      } else if (own != null && !coasting[agent.index]) {
        own.apply(z, k, begins, stepsLeft);
      }
      for (int c = 0; c < agent.controlSize; c++) {
        z[u + c] = agent.clamp(c, z[u + c]);
      }
    }
  }
}

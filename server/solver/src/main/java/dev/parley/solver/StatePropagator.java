package dev.parley.solver;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import dev.parley.solver.internal.problem.Subsystem;
import java.util.Arrays;

/**
 * Where the players are: as last measured, and from there on where the controls sent have taken
 * them. Over part of a step under one control, a discrete model goes that part of the way to its
 * next state, and the others see it where it began.
 */
final class StatePropagator {
  private static final double[] RK4_TIMES = {0, 0.5, 0.5, 1};
  private static final double[] RK4_WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

  final SentControls sent;
  final LastControls applied;

  /** In the world. */
  final double[] states;

  private final Layout layout;

  /** When each player had its state, in seconds after the latest update. */
  private final double[] stamps;

  /** When each was measured since then, on the user's clock: +∞ for now, and NaN if it was not. */
  private final double[] measuredAt;

  private final double[] stage;
  private final double[] rate;
  private final double[] change;

  /** The discrete players' states and mean rates when their controls or their measurements came. */
  private final double[] held;

  private final double[] heldRate;
  private double heldUntil;

  StatePropagator(Layout layout) {
    this.layout = layout;
    sent = new SentControls(layout);
    applied = new LastControls(layout);
    states = new double[layout.stateSize];
    stamps = new double[layout.agents.length];
    measuredAt = new double[layout.agents.length];
    stage = new double[layout.stride];
    rate = new double[layout.stateSize];
    change = new double[layout.stateSize];
    held = new double[layout.stateSize];
    heldRate = new double[layout.stateSize];
    for (Agent agent : layout.agents) {
      measure(agent, Double.POSITIVE_INFINITY, agent.player.state());
    }
  }

  /** The states that the game gives, for a solve at time 0. */
  double[] advanceToStart() {
    advance(0, 0, 0);
    return states;
  }

  void inherit(StatePropagator old, PlayerMapping mapping) {
    sent.inherit(old.sent, mapping);
    applied.inherit(old.applied, mapping);
    mapping.copyStates(old.states, 0, states, 0, 1);
    for (Agent agent : layout.agents) {
      Agent former = mapping.former(agent);
      if (former != null) {
        stamps[agent.index] = old.stamps[former.index];
        measuredAt[agent.index] = old.measuredAt[former.index];
      }
    }
  }

  void measure(Agent agent, double time, double[] state) {
    agent.arrange(state, 0, states, agent.stateAt);
    measuredAt[agent.index] = time;
  }

  /** Puts a player where the last plan began, at the time of the latest update. */
  void recall(Agent agent, double[] state) {
    measure(agent, Double.NaN, state);
  }

  /**
   * Brings every player to {@code delay} after an update at {@code time}, {@code elapsed} after the
   * last.
   */
  void advance(double time, double elapsed, double delay) {
    sent.age(elapsed);
    double at = delay;
    for (int i = 0; i < stamps.length; i++) {
      boolean measured = !Double.isNaN(measuredAt[i]);
      stamps[i] =
          measured ? Math.min(0, Math.max(measuredAt[i] - time, -elapsed)) : stamps[i] - elapsed;
      measuredAt[i] = Double.NaN;
      at = Math.min(at, stamps[i]);
    }
    heldUntil = at;
    while (at < delay) {
      // Nothing is known of the time between the end of the last plan and now.
      at = at >= sent.end() && at < 0 ? 0 : advanceFrom(at, delay);
    }
    for (int i = 0; i < stamps.length; i++) {
      stamps[i] = Math.max(stamps[i], delay);
    }
    applied.advance(sent, delay, states);
  }

  /**
   * Integrates until a control changes or another player's state is due, and returns when that is.
   */
  private double advanceFrom(double from, double limit) {
    double until = sent.fill(from, stage);
    holdDiscrete(from, from - limit);
    heldUntil = until;
    double to = Math.min(limit, until);
    for (double stamp : stamps) {
      to = stamp > from ? Math.min(to, stamp) : to;
    }
    rungeKutta(from - limit, to - from);
    for (Agent agent : layout.agents) {
      for (int i = agent.stateAt;
          stamps[agent.index] <= from && i < agent.stateAt + agent.stateSize;
          i++) {
        double moved = states[i] + change[i];
        states[i] = Double.isFinite(moved) ? moved : states[i];
      }
    }
    return Math.max(to, Math.nextUp(from));
  }

  /** Another player's measurement in the middle of a step does not begin a new one. */
  private void holdDiscrete(double from, double begins) {
    for (Agent agent : layout.agents) {
      if (agent.discrete && (from >= heldUntil || stamps[agent.index] == from)) {
        Subsystem subsystem = layout.subsystems[agent.subsystem];
        System.arraycopy(states, 0, stage, 0, states.length);
        layout.environment.now = begins;
        subsystem.dynamics.rate(stage, subsystem.stateAt, subsystem.controlAt, rate);
        System.arraycopy(states, agent.stateAt, held, agent.stateAt, agent.stateSize);
        System.arraycopy(rate, agent.stateAt, heldRate, agent.stateAt, agent.stateSize);
      }
    }
  }

  private void copyDiscrete(double[] from, double[] to) {
    for (Agent agent : layout.agents) {
      if (agent.discrete) {
        System.arraycopy(from, agent.stateAt, to, agent.stateAt, agent.stateSize);
      }
    }
  }

  /** {@code begins} is in seconds since the coming plan's step 0. */
  private void rungeKutta(double begins, double h) {
    Arrays.fill(rate, 0);
    Arrays.fill(change, 0);
    for (int s = 0; s < RK4_TIMES.length; s++) {
      for (int i = 0; i < states.length; i++) {
        stage[i] = states[i] + RK4_TIMES[s] * h * rate[i];
      }
      copyDiscrete(held, stage);
      layout.environment.now = begins + RK4_TIMES[s] * h;
      for (Subsystem subsystem : layout.subsystems) {
        subsystem.dynamics.rate(stage, subsystem.stateAt, subsystem.controlAt, rate);
      }
      copyDiscrete(heldRate, rate);
      for (int i = 0; i < states.length; i++) {
        change[i] += RK4_WEIGHTS[s] * h * rate[i];
      }
    }
  }
}

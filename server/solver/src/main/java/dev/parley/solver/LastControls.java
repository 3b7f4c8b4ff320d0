package dev.parley.solver;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import java.util.Arrays;

/**
 * The control that each player applies just before a plan begins: as it reported, or else as it was
 * told.
 */
final class LastControls {
  /**
   * A row of a plan that began no longer ago than this share of a step is taken not to have begun.
   */
  private static final double ROUNDING = 1e-3;

  private static final double SHORTEST = 1e-6;

  private final Layout layout;
  private final double[] controls;

  /** By player: for how long, or infinite if its control is not known. */
  private final double[] intervals;

  private final boolean[] reported;

  /** Whether the plans sent so far are for this player too. */
  private final boolean[] told;

  LastControls(Layout layout) {
    this.layout = layout;
    controls = new double[layout.stride];
    intervals = new double[layout.agents.length];
    reported = new boolean[intervals.length];
    told = new boolean[intervals.length];
    Arrays.fill(intervals, Double.POSITIVE_INFINITY);
    for (Agent agent : layout.agents) {
      if (agent.player.lastControl().length > 0) {
        report(agent, agent.player.lastControl());
      }
    }
  }

  void inherit(LastControls old, PlayerMapping mapping) {
    for (Agent agent : layout.agents) {
      Agent former = mapping.former(agent);
      if (former != null) {
        System.arraycopy(
            old.controls, former.controlAt, controls, agent.controlAt, agent.controlSize);
        intervals[agent.index] = old.intervals[former.index];
        reported[agent.index] = old.reported[former.index];
        told[agent.index] = old.told[former.index];
      }
    }
  }

  void report(Agent agent, double[] control) {
    System.arraycopy(control, 0, controls, agent.controlAt, agent.controlSize);
    intervals[agent.index] = Math.min(intervals[agent.index], layout.dt);
    reported[agent.index] = true;
  }

  /** The timeline now has a plan for this player. */
  void tell(Agent agent) {
    told[agent.index] = true;
    reported[agent.index] = false;
  }

  /**
   * Writes those that count among the states. If no time has passed, they are those of the last
   * solve.
   */
  void advance(SentControls sent, double delay, double[] states) {
    int span = sent.spanBefore(delay, ROUNDING * layout.dt);
    for (int i = 0; span >= 0 && i < told.length; i++) {
      Agent agent = layout.agents[i];
      if (told[i] && reported[i] && sent.start(span) <= 0) {
        intervals[i] = within(delay - Math.min(sent.start(span), sent.lastPlanStart()));
      } else if (told[i]) {
        sent.copy(span, agent, controls);
        intervals[i] =
            delay - ROUNDING * layout.dt > sent.end()
                ? Double.POSITIVE_INFINITY
                : within(delay - sent.start(span));
      }
    }
    for (Agent agent : layout.rated) {
      agent.rates.firstInterval = intervals[agent.index];
      for (int i = 0; i < agent.rates.counted.length; i++) {
        states[agent.memoryAt + i] = controls[agent.controlAt + agent.rates.counted[i]];
      }
    }
  }

  private double within(double seconds) {
    return Math.max(SHORTEST * layout.dt, Math.min(layout.dt, seconds));
  }
}

package dev.parley.solver;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Lineage;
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
    intervals = new double[layout.bodies.length];
    reported = new boolean[intervals.length];
    told = new boolean[intervals.length];
    Arrays.fill(intervals, Double.POSITIVE_INFINITY);
    for (Body body : layout.bodies) {
      if (body.player.lastControl().length > 0) {
        report(body, body.player.lastControl());
      }
    }
  }

  void inherit(LastControls old, Lineage lineage) {
    for (Body body : layout.bodies) {
      Body forebear = lineage.forebear(body);
      if (forebear != null) {
        System.arraycopy(
            old.controls, forebear.controlAt, controls, body.controlAt, body.controlSize);
        intervals[body.index] = old.intervals[forebear.index];
        reported[body.index] = old.reported[forebear.index];
        told[body.index] = old.told[forebear.index];
      }
    }
  }

  void report(Body body, double[] control) {
    System.arraycopy(control, 0, controls, body.controlAt, body.controlSize);
    intervals[body.index] = Math.min(intervals[body.index], layout.dt);
    reported[body.index] = true;
  }

  /** The timeline now has a plan for this player. */
  void tell(Body body) {
    told[body.index] = true;
    reported[body.index] = false;
  }

  /**
   * Writes those that count among the states. If no time has passed, they are those of the last
   * solve.
   */
  void advance(Timeline sent, double delay, double[] states) {
    int span = sent.spanBefore(delay, ROUNDING * layout.dt);
    for (int i = 0; span >= 0 && i < told.length; i++) {
      Body body = layout.bodies[i];
      if (told[i] && reported[i] && sent.start(span) <= 0) {
        intervals[i] = within(delay - Math.min(sent.start(span), sent.lastPlanStart()));
      } else if (told[i]) {
        sent.copy(span, body, controls);
        intervals[i] =
            delay - ROUNDING * layout.dt > sent.end()
                ? Double.POSITIVE_INFINITY
                : within(delay - sent.start(span));
      }
    }
    for (Body body : layout.rated) {
      body.rates.firstInterval = intervals[body.index];
      for (int i = 0; i < body.rates.counted.length; i++) {
        states[body.memoryAt + i] = controls[body.controlAt + body.rates.counted[i]];
      }
    }
  }

  private double within(double seconds) {
    return Math.max(SHORTEST * layout.dt, Math.min(layout.dt, seconds));
  }
}

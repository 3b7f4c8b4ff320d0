package dev.parley.solver;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.PlayerMapping;
import java.util.Arrays;

/**
 * The controls that the players have been told to apply: each plan's from its own start until the
 * next plan's. Times are in seconds after the latest update.
 */
final class SentControls {
  /** When more spans than this wait to take effect, neighbours are merged. */
  private static final int MOST_WAITING = 256;

  private final Layout layout;
  private final int width;
  private double[] starts;
  private double[] controls;
  private int count;
  private double end = Double.NEGATIVE_INFINITY;

  SentControls(Layout layout) {
    this.layout = layout;
    width = layout.controlSize;
    starts = new double[layout.steps + 1];
    controls = new double[starts.length * width];
  }

  void inherit(SentControls old, PlayerMapping mapping) {
    reserve(old.count);
    count = old.count;
    end = old.end;
    System.arraycopy(old.starts, 0, starts, 0, count);
    mapping.copyControls(old.controls, old.width, controls, width, count);
  }

  void age(double seconds) {
    for (int i = 0; i < count; i++) {
      starts[i] -= seconds;
    }
    end -= seconds;
  }

  /** Adds a trajectory's controls, which replace all others from {@code start} on. */
  void record(double[] z, double start) {
    while (count > 0 && starts[count - 1] >= start) {
      count--;
    }
    dropPast(start);
    if (count > MOST_WAITING) {
      mergePairs(start);
    }
    reserve(count + layout.steps);
    for (int k = 0; k < layout.steps; k++, count++) {
      starts[count] = start + k * layout.dt;
      System.arraycopy(z, k * layout.stride + layout.stateSize, controls, count * width, width);
    }
    end = start + layout.horizon();
  }

  /** No later measurement can need what has ended by now. */
  private void dropPast(double lastEnd) {
    int past = 0;
    while (past < count && (past + 1 < count ? starts[past + 1] : Math.min(end, lastEnd)) <= 0) {
      past++;
    }
    count -= past;
    System.arraycopy(starts, past, starts, 0, count);
    System.arraycopy(controls, past * width, controls, 0, count * width);
  }

  private void mergePairs(double lastEnd) {
    for (int i = 0; i < count; i += 2) {
      int next = Math.min(i + 1, count - 1);
      double pairEnd = i + 2 < count ? starts[i + 2] : lastEnd;
      double share = pairEnd > starts[i] ? (pairEnd - starts[next]) / (pairEnd - starts[i]) : 0;
      for (int c = 0; c < width; c++) {
        controls[i / 2 * width + c] =
            (1 - share) * controls[i * width + c] + share * controls[next * width + c];
      }
      starts[i / 2] = starts[i];
    }
    count = (count + 1) / 2;
  }

  private void reserve(int spans) {
    if (spans > starts.length) {
      starts = Arrays.copyOf(starts, spans + 16);
      controls = Arrays.copyOf(controls, starts.length * width);
    }
  }

  /**
   * The span that leads up to a time, or −1. One that has only just begun gives way to the one
   * before.
   */
  int spanBefore(double time, double rounding) {
    int span = -1;
    while (span + 1 < count && starts[span + 1] < time - (span < 0 ? 0 : rounding)) {
      span++;
    }
    return span;
  }

  double start(int span) {
    return starts[span];
  }

  double lastPlanStart() {
    return end - layout.horizon();
  }

  /** Puts a player's controls of one span in their places in a stage. */
  void copy(int span, Agent agent, double[] stage) {
    System.arraycopy(
        controls,
        span * width + agent.controlAt - layout.stateSize,
        stage,
        agent.controlAt,
        agent.controlSize);
  }

  /** When the last plan runs out. */
  double end() {
    return end;
  }

  /** Puts the controls at a time in their places in a stage, and returns until when they hold. */
  double fill(double time, double[] stage) {
    int found = Arrays.binarySearch(starts, 0, count, time);
    int span = found >= 0 ? found : -found - 2;
    while (span + 1 < count && starts[span + 1] <= time) {
      span++;
    }
    if (span >= 0 && time < end) {
      System.arraycopy(controls, span * width, stage, layout.stateSize, width);
      return span + 1 < count ? starts[span + 1] : end;
    }
    for (Agent agent : layout.agents) {
      System.arraycopy(agent.coast, 0, stage, agent.controlAt, agent.controlSize);
    }
    return Math.min(time + layout.dt, span < 0 && count > 0 ? starts[0] : Double.POSITIVE_INFINITY);
  }
}

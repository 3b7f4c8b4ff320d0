package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Subsystem;
import java.util.Arrays;

/**
 * A Newton step as a feedback law. Within a group, each control follows from the states and from
 * the controls before it: δu_c = α · feedforward_c + gains_cᵀ (δx, δu_0 … δu_(c−1)).
 */
public final class Policy {
  public static final int SHARED_GAINS = 1 << 14;

  /** Gains are needed only within a step, so small games keep theirs in the thread's memory. */
  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[2][SHARED_GAINS]);

  public final Groups groups;

  private final Layout layout;
  private final int controls;
  private final int slot;
  private final boolean mayCut;
  private final int gainStride;
  private final int[] groupGainsAt;
  private final double[] change;

  double[] gains;
  final double[] feedforward;
  final double[] inversePivot;

  /** Whether each control is held at a limit. */
  final boolean[] held;

  /** The limit that each control reaches with the whole step whatever its law says, or NaN. */
  private final double[] pinned;

  private boolean hasPins;

  private Policy(Layout layout, int gainStride, boolean mayCut, int slot) {
    this.mayCut = mayCut;
    this.layout = layout;
    this.gainStride = gainStride;
    groups = new Groups(layout);
    controls = layout.controlSize;
    groupGainsAt = new int[layout.agents.length];
    change = new double[layout.stride];
    this.slot = slot;
    gains =
        layout.steps * gainStride > SHARED_GAINS
            ? new double[layout.steps * gainStride]
            : SCRATCH.get()[slot];
    feedforward = new double[layout.steps * controls];
    inversePivot = new double[layout.steps * controls];
    held = new boolean[layout.steps * controls];
    pinned = new double[slot == 0 ? held.length : 0];
    placeGains();
  }

  /** A policy for all the players together, with room for any grouping. */
  public static Policy joint(Problem problem) {
    Layout layout = problem.layout;
    return new Policy(
        layout, gainCount(layout.stateSize, layout.stride), Groups.mayCut(problem), 0);
  }

  /** A policy in which each subsystem is alone. */
  public static Policy solo(Layout layout) {
    int count = 0;
    for (Subsystem subsystem : layout.subsystems) {
      count += gainCount(subsystem.stateSize, subsystem.stateSize + subsystem.controlSize);
    }
    return new Policy(layout, count, false, 1);
  }

  /** How many gains belong to the variables before the p-th, in a group with n states. */
  static int gainCount(int n, int p) {
    return (p - n) * (p + n - 1) / 2;
  }

  /** Regroups a joint policy by the terms that are active at {@code point}. */
  public void regroup(Problem problem, Iterate point) {
    hasPins = false;
    groups.connect(problem, point, mayCut);
    placeGains();
  }

  private void placeGains() {
    for (int group = 1; group < groups.count(); group++) {
      groupGainsAt[group] =
          groupGainsAt[group - 1] + gainCount(groups.stateSize(group - 1), groups.size(group - 1));
    }
  }

  int gainsAt(int group, int k) {
    return k * gainStride + groupGainsAt[group];
  }

  int controlAt(int k, int place) {
    return k * controls + place - layout.stateSize;
  }

  /** Rolls the true dynamics out under every group's law, from {@code from} into {@code to}. */
  public void rollOut(Iterate from, double alpha, Iterate to) {
    rollOut(from, alpha, to, 0, groups.count());
  }

  /** Rolls out under the laws of some groups. The others keep their controls. */
  public void rollOut(Iterate from, double alpha, Iterate to, int firstGroup, int endGroup) {
    System.arraycopy(from.z, 0, to.z, 0, from.z.length);
    for (int k = 0; k < layout.steps; k++) {
      for (int group = firstGroup; group < endGroup; group++) {
        steer(group, k, from.z, alpha, to.z);
      }
      to.advance(k);
    }
  }

  private void steer(int group, int k, double[] from, double alpha, double[] to) {
    int stage = k * layout.stride;
    int first = groups.firstVariable(group);
    int n = groups.stateSize(group);
    for (int j = 0; j < n; j++) {
      int at = stage + groups.places[first + j];
      change[j] = to[at] - from[at];
    }
    int row = gainsAt(group, k);
    for (int p = n, size = groups.size(group); p < size; row += p++) {
      int place = groups.places[first + p];
      double control = alpha * feedforward[controlAt(k, place)];
      for (int j = 0; j < p; j++) {
        control += gains[row + j] * change[j];
      }
      double pin = hasPins ? pinned[controlAt(k, place)] : Double.NaN;
      control =
          layout.clamp(
              k,
              place,
              Double.isNaN(pin)
                  ? from[stage + place] + control
                  : pin + (1 - alpha) * (from[stage + place] - pin));
      to[stage + place] = control;
      change[p] = control - from[stage + place];
    }
  }

  /**
   * Is called before any use after another planner may have had the thread. The gains are then
   * unknown.
   */
  public void claim() {
    if (gains.length == SHARED_GAINS) {
      gains = SCRATCH.get()[slot];
    }
  }

  void unpin() {
    Arrays.fill(pinned, Double.NaN);
    hasPins = true;
  }

  /**
   * After {@link #unpin}: makes a control reach its upper limit, or for a negative side its lower.
   */
  void pin(int k, int place, int side) {
    pinned[controlAt(k, place)] = layout.clamp(k, place, side * Double.POSITIVE_INFINITY);
  }

  /** The change that the law asked of a control, in the rollout of its step of length α. */
  double wanted(int group, int k, int place, double[] from, double alpha, double[] to) {
    int first = groups.firstVariable(group);
    int p = groups.stateSize(group);
    while (groups.places[first + p] != place) {
      p++;
    }
    double control = alpha * feedforward[controlAt(k, place)];
    for (int j = 0, row = gainsAt(group, k) + gainCount(groups.stateSize(group), p); j < p; j++) {
      int at = k * layout.stride + groups.places[first + j];
      control += gains[row + j] * (to[at] - from[at]);
    }
    return control;
  }

  /** Forgets the last step. */
  public void clear() {
    Arrays.fill(gains, 0, layout.steps * gainStride, 0);
    Arrays.fill(inversePivot, 0);
  }

  /** Multiplies one player's feedforward. */
  public void scale(Agent agent, double factor) {
    for (int k = 0; k < layout.steps; k++) {
      for (int c = 0; c < agent.controlSize; c++) {
        int at = controlAt(k, agent.controlAt + c);
        feedforward[at] *= factor;
      }
    }
  }

  /**
   * Makes the law a unit change of one control, which later ones answer as already computed. Every
   * control before it stays as it is.
   */
  void isolate(int group, int step, int variable) {
    int first = groups.firstVariable(group);
    int n = groups.stateSize(group);
    for (int k = 0; k < layout.steps; k++) {
      for (int p = n; p < groups.size(group); p++) {
        feedforward[controlAt(k, groups.places[first + p])] = k == step && p == variable ? 1 : 0;
      }
      if (k <= step) {
        int end = k < step ? groups.size(group) : variable + 1;
        Arrays.fill(gains, gainsAt(group, k), gainsAt(group, k) + gainCount(n, end), 0);
      }
    }
  }
}

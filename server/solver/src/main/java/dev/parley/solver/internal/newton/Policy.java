package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.kernel.Fma;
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

  private final double[] change;

  double[] gains;
  final double[] feedforward;
  final double[] inversePivot;

  /** Whether each control is held at a limit. */
  final boolean[] held;

  /** The limit that each control reaches with the whole step whatever its law says, or NaN. */
  private final double[] pinned;

  private boolean hasPins;

  /** The length of the step that is being rolled out. */
  private double alpha;

  private Policy(Layout layout, int gainStride, boolean mayCut, int slot) {
    this.mayCut = mayCut;
    this.layout = layout;
    this.gainStride = gainStride;
    groups = new Groups(layout, slot == 0);
    controls = layout.controlSize;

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
  }

  int gainsAt(Group group, int k) {
    return k * gainStride + group.gainsAt;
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
    this.alpha = alpha;
    System.arraycopy(from.z, 0, to.z, 0, from.z.length);
    for (int k = 0; k < layout.steps; k++) {
      for (int index = firstGroup; index < endGroup; index++) {
        Group group = groups.get(index);
        GroupKernel kernel = group.kernel(1);
        if (kernel == null) {
          steer(group, k, from.z, to.z);
        } else {
          kernel.steer(
              group.places, this, k, gains, gainsAt(group, k), from.z, to.z, k * layout.stride);
        }
      }
      to.advance(k);
    }
  }

  private void steer(Group group, int k, double[] from, double[] to) {
    int stage = k * layout.stride;
    for (int j = 0; j < group.stateSize; j++) {
      change[j] = to[stage + group.places[j]] - from[stage + group.places[j]];
    }
    GainProducts.answerStates(group, gains, gainsAt(group, k), change);
    for (int p = group.stateSize, row = gainsAt(group, k); p < group.size; row += p++) {
      int place = group.places[p];
      double feedback = change[p];
      for (int j = group.stateSize; j < p; j++) {
        feedback = Fma.of(gains[row + j], change[j], feedback);
      }
      to[stage + place] = control(k, place, from[stage + place], feedback);
      change[p] = to[stage + place] - from[stage + place];
    }
  }

  /** A control in the rollout, given what it was before and what its gains add. */
  double control(int k, int place, double before, double feedback) {
    int at = controlAt(k, place);
    double wanted =
        hasPins && !Double.isNaN(pinned[at])
            ? pinned[at] + (1 - alpha) * (before - pinned[at])
            : before + (alpha * feedforward[at] + feedback);
    return layout.clamp(k, place, wanted);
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
    hasPins = false;
  }

  /**
   * Until {@link #unpin}, makes a control reach its upper limit, or for a negative side its lower.
   */
  void pin(int k, int place, int side) {
    if (!hasPins) {
      Arrays.fill(pinned, Double.NaN);
      hasPins = true;
    }
    pinned[controlAt(k, place)] = layout.clamp(k, place, side * Double.POSITIVE_INFINITY);
  }

  /** The change that the law asked of a control, in the rollout of its step of length α. */
  double wanted(int index, int k, int place, double[] from, double alpha, double[] to) {
    Group group = groups.get(index);
    int p = group.stateSize;
    while (group.places[p] != place) {
      p++;
    }
    double control = alpha * feedforward[controlAt(k, place)];
    for (int j = 0, row = gainsAt(group, k) + group.gainsBefore(p); j < p; j++) {
      int at = k * layout.stride + group.places[j];
      control += gains[row + j] * (to[at] - from[at]);
    }
    return control;
  }

  /** Forgets the last step. */
  public void clear() {
    Arrays.fill(gains, 0, layout.steps * gainStride, 0);
    Arrays.fill(inversePivot, 0);
  }

  void clear(Group group, int k) {
    Arrays.fill(gains, gainsAt(group, k), gainsAt(group, k) + group.gainsBefore(group.size), 0);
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
  void isolate(Group group, int step, int variable) {
    for (int k = 0; k < layout.steps; k++) {
      for (int p = group.stateSize; p < group.size; p++) {
        feedforward[controlAt(k, group.places[p])] = k == step && p == variable ? 1 : 0;
      }
      if (k <= step) {
        int end = k < step ? group.size : variable + 1;
        Arrays.fill(gains, gainsAt(group, k), gainsAt(group, k) + group.gainsBefore(end), 0);
      }
    }
  }
}

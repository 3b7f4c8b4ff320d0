package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;

/**
 * Sets μ along a rollout, and measures how far it is from stationary:
 *
 * <pre>G_u = g_u + Bᵀ μ_(k+1),   G_x = g_x + Aᵀ μ_(k+1) − μ_k,   μ_k chosen so that G_x = −Kᵀ G_u
 * </pre>
 *
 * K is the last policy's feedback. Any μ would give a valid ‖G‖₁; this one does not magnify errors
 * along the horizon when the dynamics are unstable. The rows of G for a player's μ on the others'
 * dynamics are triangular in those μ, which occur nowhere else, so a like sweep makes them zero.
 */
final class CostateSweep {
  private final Layout layout;
  private final double[] v;
  private final double[] shift;

  // Of the sweep that is under way.
  private double[] z = {};
  private double[] inversePivot = {};
  private int step;
  private double residual;
  private double decrement;

  CostateSweep(Layout layout) {
    this.layout = layout;
    v = new double[layout.stride];
    shift = new double[layout.stride];
  }

  /** Sets the costate, residual and decrement of a linearised, evaluated point. */
  void run(Iterate point, Policy policy) {
    run(point, policy, 0, policy.groups.count());
  }

  /** The same for some groups alone. */
  void run(Iterate point, Policy policy, int firstGroup, int endGroup) {
    z = point.z;
    inversePivot = policy.inversePivot;
    residual = 0;
    decrement = 0;
    int n = layout.stateSize;
    System.arraycopy(
        point.gradient, layout.steps * layout.stride, point.costate, layout.steps * n, n);
    for (int k = layout.steps - 1; k >= 0; k--) {
      step = k;
      for (int index = firstGroup; index < endGroup; index++) {
        Group group = policy.groups.get(index);
        GroupKernel kernel = group.kernel(1);
        if (kernel == null) {
          stepBack(k, point, policy, group);
        } else {
          kernel.stepBack(
              group.places,
              group.memoAt,
              this,
              v,
              point.memo,
              k * layout.memoStride,
              policy.gains,
              policy.gainsAt(group, k),
              point.gradient,
              k * layout.stride,
              point.costate,
              k * n,
              (k + 1) * n);
        }
      }
    }
    point.residual = residual;
    point.decrement = decrement;
  }

  /** With coupled dynamics: each player's μ for all of them, chosen so that its G_x = 0. */
  void runForEach(Agent[] players, Iterate point, Policy policy) {
    int n = layout.stateSize;
    point.residual = 0;
    point.decrement = 0;
    for (Agent player : players) {
      double[] gradient = point.gradientOf[player.index];
      System.arraycopy(gradient, layout.steps * layout.stride, v, 0, n);
      for (int k = layout.steps - 1; k >= 0; k--) {
        System.arraycopy(v, 0, point.costateOf[player.index], (k + 1) * n, n);
        pullBack(k, point, gradient);
        for (int place = player.controlAt; place < player.controlAt + player.controlSize; place++) {
          if (!layout.blocked(k, place, point.z[k * layout.stride + place], v[place])) {
            point.residual += Math.abs(v[place]);
            point.decrement +=
                0.5 * v[place] * v[place] * policy.inversePivot[policy.controlAt(k, place)];
          }
        }
      }
    }
  }

  /** v ← g_k + Fᵀ v. */
  private void pullBack(int k, Iterate point, double[] gradient) {
    point.pullBack(k, v);
    for (int j = 0; j < v.length; j++) {
      v[j] += gradient[k * layout.stride + j];
    }
  }

  /** From μ_(k+1) to μ_k. */
  private void stepBack(int k, Iterate point, Policy policy, Group group) {
    int[] places = group.places;
    for (int j = 0; j < group.stateSize; j++) {
      v[j] = point.costate[(k + 1) * layout.stateSize + places[j]];
    }
    group.pullBack(point, k, v);
    for (int j = 0; j < group.size; j++) {
      v[j] += point.gradient[k * layout.stride + places[j]];
      shift[j] = 0;
    }
    int gainsAt = policy.gainsAt(group, k);
    for (int p = group.size - 1; p >= group.stateSize; p--) {
      shift[p] = freeSlope(places[p], v[p], shift[p]);
      GainProducts.passOn(
          shift[p], policy.gains, gainsAt + group.gainsBefore(p), shift, group.stateSize, p);
    }
    GainProducts.passOnToStates(group, policy.gains, gainsAt, shift);
    for (int i = 0, j = 0; i < group.memberCount; i++) {
      double shifts = 0;
      for (int end = j + group.members[i].stateSize; j < end; j++) {
        point.costate[k * layout.stateSize + places[j]] = v[j] + shift[j];
        shifts += Math.abs(shift[j]);
      }
      countShifts(shifts);
    }
  }

  /** Counts a control's G_u, and returns its slope once the later controls have answered. */
  double freeSlope(int place, double own, double answered) {
    double control = z[step * layout.stride + place];
    boolean free = layout.isFree(step, place, control, 0);
    // At a limit, the limit's own multiplier takes up a slope that points past it.
    if (free || !layout.blocked(step, place, control, own)) {
      residual += Math.abs(own);
    }
    double slope = own + answered;
    if (!free && layout.blocked(step, place, control, slope)) {
      return 0;
    }
    decrement +=
        0.5 * slope * slope * inversePivot[step * layout.controlSize + place - layout.stateSize];
    return slope;
  }

  /** Counts ‖G_x‖₁ of a subsystem. The first state is no variable. */
  void countShifts(double sum) {
    residual += step > 0 ? sum : 0;
  }
}

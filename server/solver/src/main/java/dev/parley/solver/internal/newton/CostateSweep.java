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
    int n = layout.stateSize;
    point.residual = 0;
    point.decrement = 0;
    System.arraycopy(point.gradient, layout.steps * layout.stride, v, 0, n);
    for (int k = layout.steps - 1; k >= 0; k--) {
      System.arraycopy(v, 0, point.costate, (k + 1) * n, n);
      pullBack(k, point, point.gradient);
      for (int group = firstGroup; group < endGroup; group++) {
        feedBack(k, point, policy, group);
      }
    }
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

  private void feedBack(int k, Iterate point, Policy policy, int group) {
    Groups groups = policy.groups;
    int first = groups.firstVariable(group);
    int n = groups.stateSize(group);
    int size = groups.size(group);
    double residual = 0;
    double decrement = 0;
    for (int j = 0; j < size; j++) {
      shift[j] = 0;
    }
    for (int p = size - 1; p >= n; p--) {
      int place = groups.places[first + p];
      double control = point.z[k * layout.stride + place];
      // At a limit, the limit's own multiplier takes up a slope that points past it.
      if (!layout.blocked(k, place, control, v[place])) {
        residual += Math.abs(v[place]);
      }
      double slope = v[place] + shift[p];
      if (!layout.blocked(k, place, control, slope)) {
        decrement += 0.5 * slope * slope * policy.inversePivot[policy.controlAt(k, place)];
        int at = policy.gainsAt(group, k) + Policy.gainCount(n, p);
        for (int j = 0; j < p; j++) {
          shift[j] += slope * policy.gains[at + j];
        }
      }
    }
    for (int j = 0; j < n && k > 0; j++) {
      v[groups.places[first + j]] += shift[j];
      residual += Math.abs(shift[j]);
    }
    point.residual += residual;
    point.decrement += decrement;
  }
}

package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import org.jspecify.annotations.Nullable;
import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;

/** One pass of the paper's Algorithm 2: a direction, and a line search along it. */
final class NewtonMethod {
  /** A step that leaves more than this share of the gain still to be had is slow. */
  private static final double SLOW = Knob.of("slow", 0.05);
  private static final double MINW = Knob.of("minw", 0.4);
  private static final double WARMW = Knob.of("warmw", 1);

  private static final double FIRST_DAMPING = 1;
  private static final double MOST_DAMPING = 1e12;

  private final Solution solution;
  private final LineSearch lineSearch;
  private final BestResponse bestResponse;

  private double curvature;
  private double damping;
  private double slope;
  private double expectedGain;

  NewtonMethod(Solution solution, BestResponse bestResponse) {
    this.solution = solution;
    this.bestResponse = bestResponse;
    lineSearch = new LineSearch(solution);
  }

  /** Returns to Gauss-Newton, which is best far from a solution. */
  void forget() { lineSearch.cursor = 0; }
  static final double MODE = Knob.of("mode", 0), UP = Knob.of("up", 4), DOWN = Knob.of("down", 4), D0 = Knob.of("d0", 0.1), GNMIN = Knob.of("gnmin", 1), CUT = Knob.of("cut", 0.1), DMAX = Knob.of("dmax", 1e11), GAP0 = Knob.of("gap0", 0.05);
  int taken;
  void restart() {
    forget(); taken = 0;
    curvature = 0;
    damping = 0;
  }

  /** Takes one step, and returns whether there is any hope in another. */
  boolean step() {
    if (!solution.problem.hasPotential()) {
      curvature = 1;
      double alpha = direction(null) ? lineSearch.onResidual() : 0;
      trace(alpha);
      return alpha > 0 || bestResponse.sweep();
    }
    if (!direction(null)) {
      return false;
    }
    double alpha = lineSearch.onPotential(slope);
    trace(alpha);
    taken++;
    if (MODE == 1) {
      if (curvature == 0) { if (taken >= GNMIN && (alpha >= 1 || taken >= 3 * GNMIN + 2)) curvature = 1; }
      else if (alpha >= 1) damping = damping / DOWN < D0 ? 0 : damping / DOWN;
      else if (alpha < CUT) damping = Math.max(D0, damping * UP);
      if (alpha == 0) damping = Math.max(1, damping * 100);
    } else if (MODE == 2) {
      if (alpha >= 1) { damping = damping > 1 ? damping / 10 : 0; if (taken >= GNMIN) curvature = (1 - curvature) / DOWN < GAP0 ? 1 : 1 - (1 - curvature) / DOWN; }
      else if (alpha < 1e-3) damping = Math.max(FIRST_DAMPING, damping * 100);
      else if (curvature == 0 && taken >= 3 * GNMIN + 2) curvature = 0.7;
    } else if (alpha >= 1) {
      damping = damping > FIRST_DAMPING ? damping / 10 : 0;
      if (solution.point.decrement > SLOW * expectedGain || curvature > 0 || alpha < 1) {
        curvature = curvature == 0 ? 1 : Math.min(1, 2 * curvature);
      }
    } else if (alpha < 1e-3) {
      damping = Math.max(FIRST_DAMPING, damping * 100);
      curvature = 0;
    } else if (Knob.of("cutw", 0) > 0) {
      curvature = curvature > 0 ? 0 : 1;
    }
    return damping <= MOST_DAMPING;
  }

  private void trace(double alpha) {
    if (Knob.TRACE) {
      Iterate p = solution.point;
      System.out.printf("  a=%.3g w=%.2f damp=%.0e lev=%.0e exp=%.2e pot=%.6g cost=%.5g dec=%.1e dual=%.1e res=%.1e viol=%.1e g=%d%n", alpha, curvature, damping, solution.multipliers.level, expectedGain, p.potential, p.totalCost(), p.decrement, p.dualChange, p.residual, p.violation, solution.policy.groups.count());
    }
  }

  /**
   * From a point whose states do not follow from its controls, takes the whole step, which ends on
   * a rollout. Returns whether it could.
   */
  boolean closeGaps() {
    Iterate point = solution.point;
    Layout layout = solution.layout;
    double[] defects = solution.trial.z;
    for (int k = 0; k < layout.steps; k++) {
      int next = (k + 1) * layout.stride;
      for (Body body : layout.bodies) {
        point.step(body, k, defects, next + body.stateAt);
      }
      for (int j = next; j < next + layout.stateSize; j++) {
        defects[j] -= point.z[j];
      }
    }
    point.linearise();
    forget();
    solution.evaluate();
    curvature = WARMW;
    damping = 0;
    if (!direction(defects)) {
      return false;
    }
    solution.tryStep(1);
    solution.accept();
    trace(-1);
    return solution.point.isFinite();
  }

  /** Fills the policy, with as much of the wanted curvature as leaves every pivot positive. */
  private boolean direction(double @Nullable [] defects) {
    Riccati riccati = solution.riccati;
    Policy policy = solution.policy;
    policy.regroup(solution.problem, solution.point);
    slope = 0;
    expectedGain = 0;
    Knob.work += 1;
    double wanted = curvature;
    for (int group = 0; group < policy.groups.count(); group++) {
      double share = wanted;
      double groupDamping = damping;
      riccati.configure(share, groupDamping, 0);
      while (!riccati.solve(solution.point, solution.multipliers, defects, policy, group)) {
        Knob.work += 0.5 / policy.groups.count();
        if (MODE == 1 && groupDamping < MOST_DAMPING) {
          groupDamping = Math.max(D0, groupDamping * UP);
          if (groupDamping > DMAX && share > 0) { share = 0; groupDamping = 0; }
          damping = groupDamping;
        } else if (MODE == 2 && share > 0) {
          share = Math.max(0, 1 - Math.max(GAP0, UP * (1 - share)));
        } else if (share > 0) {
          share = share / 2 >= MINW ? share / 2 : 0;
        } else if (groupDamping < MOST_DAMPING) {
          groupDamping = Math.max(FIRST_DAMPING, 100 * groupDamping);
        } else {
          return false;
        }
        riccati.configure(share, groupDamping, 0);
      }
      curvature = Math.min(curvature, share);
      slope += riccati.slope();
      expectedGain += riccati.expectedGain();
    }
    return true;
  }
}

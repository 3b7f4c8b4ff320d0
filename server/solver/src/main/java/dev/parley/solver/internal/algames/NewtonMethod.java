package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;
import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import org.jspecify.annotations.Nullable;

/** One pass of the paper's Algorithm 2: a direction, and a line search along it. */
final class NewtonMethod {
  private final Solution solution;
  private final LineSearch lineSearch;
  private final BestResponse bestResponse;
  private final Caution caution = new Caution();

  private double slope;
  private double expectedGain;

  NewtonMethod(Solution solution, BestResponse bestResponse) {
    this.solution = solution;
    this.bestResponse = bestResponse;
    lineSearch = new LineSearch(solution);
  }

  /** Forgets how the last steps went, when the point has jumped. */
  void restart() {
    caution.farFromSolution();
  }

  /** What the last step was to gain, by its model. */
  double expectedGain() {
    return expectedGain;
  }

  /** Takes one step, and returns whether there is any hope in another. */
  boolean step() {
    if (solution.problem.hasPotential()) {
      return direction(null) && caution.adapt(lineSearch.onPotential(slope));
    }
    caution.nearSolution(); // Only the true Newton direction is sure to lower ‖G‖₁.
    return (direction(null) && lineSearch.onResidual() > 0) || bestResponse.sweep();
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
    solution.evaluate();
    caution.nearSolution();
    if (!direction(defects)) {
      return false;
    }
    solution.tryStep(1);
    solution.accept();
    return solution.point.isFinite();
  }

  /** Fills the policy, with as much of the wanted curvature as leaves every pivot positive. */
  private boolean direction(double @Nullable [] defects) {
    Riccati riccati = solution.riccati;
    Policy policy = solution.policy;
    policy.regroup(solution.problem, solution.point);
    slope = 0;
    expectedGain = 0;
    double wanted = caution.curvature;
    for (int group = 0; group < policy.groups.count(); group++) {
      double curvature = wanted;
      double damping = caution.damping;
      riccati.configureStep(curvature, damping, caution.trustsCostate());
      while (!riccati.solve(solution.point, solution.multipliers, defects, policy, group)) {
        if (curvature > 0) {
          curvature = Caution.lessCurvature(curvature);
        } else if (Caution.hopeless(damping)) {
          return false;
        } else {
          damping = Caution.moreDamping(damping);
        }
        riccati.configureStep(curvature, damping, caution.trustsCostate());
      }
      caution.curvature = Math.min(caution.curvature, curvature);
      slope += riccati.slope();
      expectedGain += riccati.expectedGain();
    }
    return true;
  }
}

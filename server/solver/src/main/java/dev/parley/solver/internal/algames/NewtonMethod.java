package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;
import dev.parley.solver.internal.terms.FormulaTerm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One pass of the paper's Algorithm 2: a direction, and a line search along it. */
final class NewtonMethod {
  /** A new measurement may well raise the potential by this share of the costs. */
  private static final double NOISE_SHARE = 0.5;

  /** Where equilibria form a continuum, so little regularisation leads straight to the nearest. */
  private static final double SINGULAR_DAMPING = 1e-4;

  private final Solution solution;
  private final LineSearch lineSearch;
  private final BestResponse bestResponse;
  private final Caution caution = new Caution();

  private boolean gaps;

  private boolean nearSolution;

  /**
   * Whether players may want opposite things. If they only differ in degree, a negative pivot means
   * a saddle.
   */
  private final boolean opposed;

  private double slope;
  private double expectedGain;

  NewtonMethod(Solution solution, BestResponse bestResponse) {
    this.solution = solution;
    this.bestResponse = bestResponse;
    lineSearch = new LineSearch(solution);
    opposed =
        solution.layout.coupled
            || Arrays.stream(solution.problem.terms)
                .anyMatch(term -> term instanceof FormulaTerm && !term.hasPotential());
  }

  /** Forgets how the last steps went, when the point has jumped. */
  void restart() {
    caution.farFromSolution();
    gaps = false;
    nearSolution = false;
    lineSearch.forget();
  }

  /** The point has been shifted and begins at a new measurement, so that it is no rollout. */
  void expectGaps() {
    lineSearch.forget();
    gaps = true;
  }

  /** The point was a solution a moment ago. */
  void expectSolution() {
    caution.nearSolution();
    nearSolution = true;
  }

  /** What the last step was to gain, by its model. */
  double expectedGain() {
    return expectedGain;
  }

  /** The merit has changed. */
  void afterAscent() {
    lineSearch.forget();
  }

  /** Takes one step, and returns whether there is any hope in another. */
  boolean step() {
    if (gaps) {
      solution.problem.homotopy.wary = nearSolution;
      boolean moving = closeGaps();
      solution.problem.homotopy.wary = false;
      return moving;
    }
    if (solution.hasPotential()) {
      return direction(null) && caution.adapt(lineSearch.onPotential(slope));
    }
    caution.nearSolution(); // Only the true Newton direction is sure to lower ‖G‖₁.
    return (direction(null) && (lineSearch.onResidual() > 0 || lineSearch.onWork(slope) > 0))
        || bestResponse.sweep();
  }

  private boolean closeGaps() {
    double[] defects = solution.lineariseWithGaps();
    solution.evaluate();
    if (!direction(defects)) {
      return false;
    }
    double alpha =
        lineSearch.acrossGaps(
            slope,
            nearSolution || !solution.hasPotential() ? NOISE_SHARE * solution.point.costSize() : 0);
    gaps = false;
    if (nearSolution && alpha == 0) {
      restart();
      return true;
    }
    nearSolution = false;
    return caution.adapt(alpha);
  }

  /** Fills the policy, with as much of the wanted curvature as leaves every pivot positive. */
  private boolean direction(double @Nullable [] defects) {
    if (solution.focus != null) {
      boolean solved = solve(0, caution.curvature, null);
      slope = solution.riccati.slope();
      expectedGain = solution.riccati.expectedGain();
      return solved;
    }
    Policy policy = solution.policy;
    policy.regroup(solution.problem, solution.point);
    slope = 0;
    expectedGain = 0;
    double wanted = caution.curvature;
    for (int group = 0; group < policy.groups.count(); group++) {
      if (!solve(group, wanted, defects)) {
        policy.clear();
        return false;
      }
      slope += solution.riccati.slope();
      expectedGain += solution.riccati.expectedGain();
    }
    if (policy.groups.hasCuts()) {
      slope =
          solution.gradients.join(
              solution.point, solution.multipliers, defects, policy, caution.curvature);
      expectedGain = -slope / 2;
      if (Double.isNaN(slope) && caution.curvature > 0) {
        caution.curvature = Caution.lessCurvature(caution.curvature);
        return direction(defects);
      }
    }
    return true;
  }

  private boolean solve(int group, double wanted, double @Nullable [] defects) {
    Riccati riccati = solution.riccati;
    boolean potential = solution.hasPotential();
    double curvature = wanted;
    double damping = caution.damping;
    boolean eitherSign = false;
    riccati.configureStep(curvature, damping, caution.trustsCostate());
    while (!recur(group, defects)) {
      if (damping == 0 && riccati.wasSingular()) {
        damping = SINGULAR_DAMPING;
      } else if (curvature == 1
          && !eitherSign
          && opposed
          && !potential
          && bestResponse.allConvex()) {
        eitherSign = true;
      } else if (curvature > 0) {
        curvature = Caution.lessCurvature(curvature);
      } else if (Caution.hopeless(damping)) {
        return false;
      } else {
        damping = Caution.moreDamping(damping);
      }
      if (eitherSign && curvature == 1) {
        riccati.configureIndefinite(damping);
      } else {
        riccati.configureStep(curvature, damping, caution.trustsCostate());
      }
      if (potential) {
        riccati.retry();
      }
    }
    caution.curvature = Math.min(caution.curvature, curvature);
    return true;
  }

  private boolean recur(int group, double @Nullable [] defects) {
    return solution.focus == null
        ? solution.riccati.solve(
            solution.point, solution.multipliers, defects, solution.policy, group)
        : solution.riccati.solveFor(
            solution.focus, solution.point, solution.multipliers, solution.solo);
  }
}

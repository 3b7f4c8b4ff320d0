package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.K;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** δy = −H⁻¹G, with as much of the wanted curvature in H as leaves every pivot positive. */
public final class SearchDirection {
  /** Where equilibria form a continuum, so little damping leads straight to the nearest. */
  private static final double SINGULAR_DAMPING = 1e-4;

  public final Regularisation regularisation = new Regularisation();
  private final Workspace workspace;
  private final Variables variables;
  private final Riccati riccati;
  private final SoloStep solo;

  /** Whether players may want opposite things. If not, a negative pivot means a saddle. */
  private final boolean opposed;

  public final ActiveSetStep activeSet;
  private final boolean faceted;
  public boolean wantExact = true;
  private boolean fresh;
  private double slope;
  private double expectedGain;

  public SearchDirection(Workspace workspace) {
    this.workspace = workspace;
    variables = workspace.variables;
    riccati = workspace.riccati;
    solo = new SoloStep(workspace);
    activeSet = new ActiveSetStep(workspace);
    faceted = Arrays.stream(variables.problem.terms).allMatch(t -> t.rows == 0 || t.hasFacets());
    opposed =
        variables.layout.coupled
            || Arrays.stream(variables.problem.terms)
                .anyMatch(term -> term.isFormula() && !term.hasPotential());
  }

  /** Whether the step minimises something. One player alone always does. */
  public boolean hasPotential(View view) {
    return variables.soleActor() != null || view.hasPotential();
  }

  /** The merit's derivative in α. */
  public double slope() {
    return slope;
  }

  /** What the whole step is to gain, by its model. */
  public double expectedGain() {
    return expectedGain;
  }

  /**
   * Computes the step at the point, and returns whether there is one.
   *
   * @param defects D_k = f(x_k, u_k) − x_(k+1) in the place of x_(k+1), or null along a rollout
   */
  public boolean compute(View view, double @Nullable [] defects, boolean heed) {
    activeSet.exact = false;
    activeSet.rows = 0;
    fresh = false;
    heed &= faceted && variables.soleActor() == null && view.hasPotential() && K.d("qp", 1) > 0;
    if (heed) {
      workspace.joint.regroup(variables.problem, variables.point);
      heed = !workspace.joint.groups.hasCuts();
    }
    riccati.byFacet = heed;
    riccati.noHold = K.d("nohold", 0) > (defects == null ? 1 : 0);
    wantExact &= K.d("exact", 1) > 0;
    activeSet.stiffening = riccati.stiffening = wantExact ? K.d("kh", 100) : 1;
    if (heed && wantExact && regularisation.curvature > 0 && K.d("jump", 1) > 0)
      regularisation.curvature = 1;
    boolean ok = compute(view, defects);
    riccati.byFacet = false;
    if (ok && heed) {
      fresh = activeSet.refine(view, defects, slope, wantExact && K.d("exact", 1) > 0);
      if (!fresh && defects != null) {
        defects = variables.lineariseWithDefects();
      }
      if (!fresh && wantExact) {
        wantExact = false;
        return compute(view, defects, true);
      }
      if (!fresh) return compute(view, defects);
      if (activeSet.rows > 0) {
        slope = -Math.abs(activeSet.slope);
        expectedGain = activeSet.gain;
      }
    }
    return ok;
  }

  public boolean compute(View view, double @Nullable [] defects) {
    double wanted = regularisation.curvature;
    if (variables.soleActor() != null) {
      boolean solved = solve(view, 0, wanted, null);
      slope = riccati.slope();
      expectedGain = riccati.expectedGain();
      return solved;
    }
    Policy policy = workspace.joint;
    policy.regroup(variables.problem, variables.point);
    slope = 0;
    expectedGain = 0;
    for (int group = 0; group < policy.groups.count(); group++) {
      if (!solve(view, group, wanted, defects)) {
        policy.clear();
        return false;
      }
      slope += riccati.slope();
      expectedGain += riccati.expectedGain();
    }
    if (policy.groups.hasCuts()) {
      double curvature = regularisation.curvature;
      slope =
          workspace.gradients.join(
              variables.point, variables.multipliers, view, defects, policy, curvature);
      expectedGain = -slope / 2;
      if (Double.isNaN(slope) && curvature > 0) {
        regularisation.curvature = Regularisation.lessCurvature(curvature);
        return compute(view, defects);
      }
    }
    return true;
  }

  private boolean solve(View view, int group, double wanted, double @Nullable [] defects) {
    boolean potential = hasPotential(view);
    double curvature = wanted;
    double damping = regularisation.damping;
    boolean eitherSign = false;
    riccati.configureStep(view, curvature, damping, regularisation.trustsCostate());
    while (!recur(group, defects)) {
      if (damping == 0 && riccati.wasSingular()) {
        damping = SINGULAR_DAMPING;
      } else if (curvature == 1 && !eitherSign && opposed && !potential && solo.allConvex(view)) {
        eitherSign = true;
      } else if (curvature > 0) {
        curvature = Regularisation.lessCurvature(curvature);
      } else if (Regularisation.isHopeless(damping)) {
        return false;
      } else {
        damping = Regularisation.moreDamping(damping);
      }
      if (eitherSign && curvature == 1) {
        riccati.configureIndefinite(view, damping);
      } else {
        riccati.configureStep(view, curvature, damping, regularisation.trustsCostate());
      }
      if (potential) {
        riccati.retry();
      }
    }
    regularisation.curvature = Math.min(regularisation.curvature, curvature);
    return true;
  }

  private boolean recur(int group, double @Nullable [] defects) {
    Agent alone = variables.soleActor();
    return alone == null
        ? riccati.solve(variables.point, variables.multipliers, defects, workspace.joint, group)
        : riccati.solveFor(alone, variables.point, variables.multipliers, workspace.solo);
  }

  /** Evaluates y + α δy as the trial: a rollout of the true dynamics under the step's feedback. */
  public Iterate tryStep(View view, double alpha) {
    if (fresh && alpha == 1) {
      fresh = false;
      return variables.trial;
    }
    fresh = false;
    Agent alone = variables.soleActor();
    if (alone == null) {
      workspace.joint.rollOut(variables.point, alpha, variables.trial);
    } else {
      solo.rollOut(alone, alpha);
    }
    variables.evaluateTrial(view);
    return variables.trial;
  }
}

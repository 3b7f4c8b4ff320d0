package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Tolerances;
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

  private final @Nullable ActiveSetStep activeSet;
  private StepKind kind = StepKind.PLAIN;

  /** Whether the trial holds the whole step already. */
  private boolean tried;

  private double slope;
  private double expectedGain;

  public SearchDirection(Workspace workspace, Tolerances tolerances) {
    this.workspace = workspace;
    variables = workspace.variables;
    riccati = workspace.riccati;
    solo = new SoloStep(workspace);
    boolean linearisable =
        Arrays.stream(variables.problem.terms).allMatch(term -> term.rows == 0 || term.hasFacets());
    activeSet = linearisable ? new ActiveSetStep(workspace, tolerances) : null;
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

  /** That of the last step, which may be plainer than was asked for. */
  public StepKind kind() {
    return kind;
  }

  /** Whether the last step has set λ for some constraint, or stops at a limit. */
  public boolean meetsConstraints() {
    return activeSet != null && kind != StepKind.PLAIN && activeSet.hasRows();
  }

  /** Makes the point's merit that of the λ which the step has set. */
  public void refreshMerit(View view) {
    if (kind == StepKind.CONSTRAINED && meetsConstraints()) {
      variables.evaluate(view);
    }
  }

  /**
   * After a step of length α: takes λ back to match a short one, and measures a point that stayed.
   */
  public void settle(View view, double alpha) {
    boolean retreats = alpha < 1 && kind == StepKind.CONSTRAINED && meetsConstraints();
    if (activeSet != null && retreats) {
      activeSet.retreat(alpha);
      variables.evaluate(view);
    }
    if (retreats || alpha == 0) {
      workspace.measure(variables.point);
    }
  }

  /**
   * Computes the step at the point, and returns whether there is one.
   *
   * @param hasDefects whether the point's states need not follow from its controls. It is then
   *     linearised and evaluated here.
   */
  public boolean compute(View view, boolean hasDefects, StepKind wanted) {
    double[] defects = hasDefects ? variables.lineariseWithDefects() : null;
    if (hasDefects) {
      variables.evaluate(view);
    }
    tried = false;
    kind = StepKind.PLAIN;
    if (variables.soleActor() != null) {
      boolean solved = solve(view, 0, regularisation.curvature, null);
      slope = riccati.slope();
      expectedGain = riccati.expectedGain();
      return solved;
    }
    workspace.joint.regroup(variables.problem, variables.point);
    if (activeSet == null || wanted == StepKind.PLAIN || !canHeed(view)) {
      return solveGroups(view, defects);
    }
    kind = wanted;

    if (!solveGroups(view, defects)) {
      return false;
    }
    if (!activeSet.correct(view, defects, slope, kind)) {
      return compute(
          view, hasDefects, kind == StepKind.CONSTRAINED ? StepKind.PENALISED : StepKind.PLAIN);
    }
    tried = true;
    if (activeSet.hasRows()) {
      slope = Math.min(0, activeSet.slope());
      expectedGain = -slope / 2;
    }
    return true;
  }

  /** Whether {@link #compute} would heed the constraints' last multipliers by itself. */
  public boolean canHeed(View view) {
    return activeSet != null && view.hasPotential() && activeSet.hasRoom();
  }

  private boolean solveGroups(View view, double @Nullable [] defects) {
    // While conflicts are still coming into view, true curvature only makes pivots fail.
    double wanted = view.interactionHorizon < variables.layout.steps ? 0 : regularisation.curvature;
    Policy policy = workspace.joint;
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
        return solveGroups(view, defects);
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
      if (damping == 0 && riccati.pivots.singular) {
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
    riccati.prepareFor(kind);
    Agent alone = variables.soleActor();
    return alone == null
        ? riccati.solve(variables.point, variables.multipliers, defects, workspace.joint, group)
        : riccati.solveFor(alone, variables.point, variables.multipliers, workspace.solo);
  }

  /** Evaluates y + α δy as the trial: a rollout of the true dynamics under the step's feedback. */
  public Iterate tryStep(View view, double alpha) {
    boolean known = tried && alpha == 1;
    tried = false;
    if (known) {
      return variables.trial;
    }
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

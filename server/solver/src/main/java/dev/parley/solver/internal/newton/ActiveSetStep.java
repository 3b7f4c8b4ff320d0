package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import org.jspecify.annotations.Nullable;

/**
 * Makes a potential game's Newton step heed every constraint in its way. The rows that push are
 * linearised; the step is corrected for them and rolled out; what that runs into is added; and so
 * on. The recursion's factors serve throughout, so a row costs one sweep of a vector.
 */
final class ActiveSetStep {
  private static final int MOST_ROUNDS = 6;

  private final Variables variables;
  private final Multipliers multipliers;
  private final Layout layout;
  private final Policy policy;
  private final Term[] terms;
  private final QuadraticModel model;
  private boolean cleared;

  ActiveSetStep(Workspace workspace, Tolerances tolerances) {
    variables = workspace.variables;
    multipliers = variables.multipliers;
    layout = variables.layout;
    policy = workspace.joint;
    terms = variables.problem.terms;
    model = new QuadraticModel(variables, policy, tolerances);
  }

  /**
   * Corrects the policy, and leaves its whole step in the trial. The point is not evaluated again
   * for any new λ.
   *
   * @param slope of the step that heeds nothing
   * @return false, with λ as it was, if there are too many rows or no such step
   */
  boolean correct(View view, double @Nullable [] defects, double slope, StepKind kind) {
    WorkingSet set = WorkingSet.ofThread();
    set.begin(layout, policy, defects);
    model.begin(kind, slope);
    cleared = false;
    boolean complete = addPushing(set, variables.point, view);
    if (cleared) {
      variables.evaluate(view);
    }
    if (!complete) {
      return false;
    }
    int known;
    int rounds = 0;
    do {
      known = set.count;
      if (known > 0 && !(model.solve(set) && (defects != null || model.descends()))) {
        model.setMultipliers(set, 0);
        return false;
      }
      model.setMultipliers(set, 1);
      policy.rollOut(variables.point, 1, variables.trial);
      variables.evaluateTrial(view);
      if (++rounds < MOST_ROUNDS) {
        addLimits(set);
        addPushing(set, variables.trial, view);
      }
    } while (set.count > known);

    return true;
  }

  /** Whether the constraints that push at the point, or have a λ, are few enough to be heeded. */
  boolean hasRoom() {
    Iterate point = variables.point;
    int rows = 0;
    for (Term term : terms) {
      if (term.isConstraint() && (term.isActive(point) || !multipliers.isIdle(term))) {
        for (int k = term.first; k <= term.last; k++) {
          rows += term.isSet(point.force, k) || term.isSet(multipliers.lambda, k) ? 1 : 0;
        }
      }
    }
    return rows <= WorkingSet.MOST_ROWS;
  }

  double slope() {
    return model.slope();
  }

  boolean hasRows() {
    return WorkingSet.ofThread().count > 0;
  }

  /** Takes λ back to a share of the way from where it was. */
  void retreat(double share) {
    model.setMultipliers(WorkingSet.ofThread(), share);
  }

  /** Adds the constraints that push in an iterate, or have a λ. Returns whether all could be. */
  private boolean addPushing(WorkingSet set, Iterate where, View view) {
    boolean atPoint = where == variables.point;
    for (int t = 0; t < terms.length; t++) {
      Term term = terms[t];
      boolean hasLambda = atPoint && !multipliers.isIdle(term);
      if (!term.isConstraint() || !(hasLambda || term.isActive(where))) {
        continue;
      }
      for (int k = term.first; k <= term.last; k++) {
        boolean pushes = term.isEquality() || term.isSet(where.force, k);
        if (!pushes && !(hasLambda && term.isSet(multipliers.lambda, k))) {
          continue;
        }
        if (!atPoint && !term.label.isLimit() && !isPeak(term, where, k)) {
          continue;
        }
        if (atPoint && term.facet(where, k, 0) < 0) {
          if (pushes) {
            return false;
          }
          multipliers.clear(term, k); // It holds nothing any more.
          cleared = true;
        }
        for (int which = 0; which < term.rows; which++) {
          int side = term.facet(where, k, which);
          if (side >= 0 && (atPoint || !set.contains(t, k, side))) {
            if (!set.hasRoom(layout)) {
              return false;
            }
            add(set, t, k, side, atPoint, atPoint && pushes, view);
          }
        }
      }
    }
    return true;
  }

  /** Of a run of steps that a trial violates, the deepest is likely to settle the others. */
  private static boolean isPeak(Term term, Iterate trial, int k) {
    double force = term.magnitude(trial.force, k);
    return (k == term.first || force >= term.magnitude(trial.force, k - 1))
        && (k == term.last || force >= term.magnitude(trial.force, k + 1));
  }

  private void add(
      WorkingSet set, int t, int k, int side, boolean atPoint, boolean stiff, View view) {
    Term term = terms[t];
    Facet facet = set.facet;
    int at = term.row(k);
    facet.begin(stiff ? variables.point.force[at] : 0, multipliers.lambda[at], stiff);
    term.linearise(k, side, variables.point, multipliers, facet);
    facet.value -= multipliers.violations.allowance(at);
    facet.lambda = atPoint ? facet.lambda : 0;
    double weight = term.weightInPotential(view);
    WorkingSet.Row row = set.add(t, k, side, weight, variables.point, policy);
    row.rho = multipliers.rho(term) / weight;
    row.equality = term.isEquality();
  }

  /** Adds the limits that the trial's controls have reached. */
  private void addLimits(WorkingSet set) {
    double[] z = variables.trial.z;
    for (int k = 0; k < layout.steps; k++) {
      for (int place = layout.stateSize; place < layout.stride; place++) {
        int at = k * layout.stride + place;
        int sign = layout.sideOfLimit(k, place, z[at]);
        if (sign != 0
            && !policy.held[policy.controlAt(k, place)]
            && set.hasRoom(layout)
            && !set.contains(WorkingSet.LIMIT, k, sign * place)) {
          set.facet.begin(0, 0, false);
          set.facet.gradient[at] = sign;
          set.facet.value = sign * (variables.point.z[at] - z[at]);
          set.add(WorkingSet.LIMIT, k, sign * place, 1, variables.point, policy).equality = false;
        }
      }
    }
  }
}

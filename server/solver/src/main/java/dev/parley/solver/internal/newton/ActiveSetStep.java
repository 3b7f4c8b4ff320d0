package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.K;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** WIP */
public final class ActiveSetStep {
  private static final int LIMIT = -1;
  private final Variables variables;
  private final Multipliers multipliers;
  private final Layout layout;
  private final Policy policy;
  private final Term[] terms;
  public double slope;
  public double gain;
  public boolean exact;
  public int rows, rounds, active, kept;
  public static long totalRows, totalRounds, totalSteps;
  private double baseSlope;
  double stiffening;

  ActiveSetStep(Workspace workspace) {
    variables = workspace.variables;
    multipliers = variables.multipliers;
    layout = variables.layout;
    policy = workspace.joint;
    terms = variables.problem.terms;
  }

  /** Leaves the whole step in the trial. */
  boolean refine(View view, double @Nullable [] defects, double unheededSlope, boolean wantExact) {
    WorkingSet set = WorkingSet.ofThread();
    set.begin(layout, policy, defects);
    baseSlope = unheededSlope;
    slope = unheededSlope;
    gain = -slope / 2;
    exact = false;
    rows = rounds = active = kept = 0;
    if (!addPushing(set, variables.point, view)) {
      set.count = 0;
      return false;
    }
    exact = wantExact;
    for (rounds = 1; ; rounds++) {
      if (set.count > 0) {
        boolean ok = solve(set);
        if (exact && (!ok || !isMet(set))) {
          exact = false;
          writeMultipliers(set, 0);
          return false;
        }
        if (!ok) {
          System.arraycopy(set.unheeded, 0, policy.feedforward, 0, policy.feedforward.length);
          slope = unheededSlope;
          return false;
        }
        steer(set);
        if (exact && defects == null && slope > 1e-9 * variables.point.costSize()) {
          exact = false;
          writeMultipliers(set, 0);
          return false;
        }
        if (exact) writeMultipliers(set, 1);
      }
      policy.rollOut(variables.point, 1, variables.trial);
      variables.evaluateTrial(view);
      int before = set.count;
      if (rounds >= K.d("rounds", 5)) break;
      addLimits(set);
      addPushing(set, variables.trial, view);
      if (set.count == before) break;
    }
    rows = set.count;
    totalRows += rows;
    totalRounds += rounds;
    totalSteps++;
    if (exact && rows > 0) variables.evaluate(view);
    return true;
  }

  private boolean addPushing(WorkingSet set, Iterate where, View view) {
    Iterate point = variables.point;
    for (int t = 0; t < terms.length; t++) {
      Term term = terms[t];
      boolean remembered = where == point && !multipliers.isIdle(term);
      if (!term.isConstraint() || !(remembered || term.isActive(where))) continue;
      for (int k = term.first; k <= term.last; k++) {
        int at = term.row(k), end = at + term.rows - 1;
        boolean pushes = where.force[at] != 0 || where.force[end] != 0 || term.isEquality();
        if (!pushes
            && !(remembered && (multipliers.lambda[at] != 0 || multipliers.lambda[end] != 0)))
          continue;
        for (int which = 0; which < term.rows; which++) {
          int side = term.facet(where, k, which);
          if (side < 0 || (where != point && set.contains(t, k, side))) continue;
          if (!set.hasRoom(layout)) return false;
          Facet facet = set.facet;
          facet.first = 1;
          facet.second = 0;
          facet.force = where == point ? point.force[at] : 0;
          facet.lambda = where != point ? 0 : term.rows == 1 ? multipliers.lambda[at] : 1;
          facet.stiff = where == point && pushes;
          term.linearise(k, side, point, multipliers, facet);
          facet.value -= multipliers.violations.allowance(at);
          double weight = term.weightInPotential(view);
          WorkingSet.Row row = set.add(t, k, side, weight, point, policy);
          row.rho = multipliers.rho(term) / weight;
          set.dual.y[set.count - 1] = term.isEquality() ? row.lambda : Math.max(0, row.lambda);
        }
      }
    }
    return true;
  }

  private void addLimits(WorkingSet set) {
    double[] z = variables.trial.z;
    for (int k = 0; k < layout.steps; k++) {
      for (int place = layout.stateSize; place < layout.stride; place++) {
        int at = k * layout.stride + place;
        int sign =
            z[at] == layout.clamp(k, place, Double.POSITIVE_INFINITY)
                ? 1
                : z[at] == layout.clamp(k, place, Double.NEGATIVE_INFINITY) ? -1 : 0;
        if (sign != 0
            && !policy.held[policy.controlAt(k, place)]
            && set.hasRoom(layout)
            && !set.contains(LIMIT, k, sign * place)) {
          Facet facet = set.facet;
          facet.gradient[at] = sign;
          facet.value = sign * (variables.point.z[at] - z[at]);
          facet.force = 0;
          facet.lambda = 0;
          facet.stiff = false;
          set.add(LIMIT, k, sign * place, 1, variables.point, policy).rho =
              1e9 * layout.stiffness[place];
          set.dual.y[set.count - 1] = 0;
        }
      }
    }
  }

  private boolean solve(WorkingSet set) {
    DualProblem dual = set.dual;
    int count = set.count;
    for (int i = 0; i < count; i++) {
      System.arraycopy(set.products[i], 0, dual.s[i], 0, count);
      dual.p[i] = -set.rows[i].value - set.rows[i].unheeded;
    }
    for (int j = 0; j < count; j++) {
      WorkingSet.Row row = set.rows[j];
      for (int i = 0; row.stiff && i < count; i++)
        dual.p[i] -= dual.s[j][i] * (row.force - stiffening * row.rho * row.value);
    }
    kept = 0;
    for (int i = 0; i < count; i++) {
      WorkingSet.Row row = set.rows[i];
      dual.equality[i] = row.term != LIMIT && terms[row.term].isEquality();
      row.springKept =
          row.stiff
              && ((exact && K.d("lazy", 1) > 0)
                  || dual.equality[i]
                  || !dual.removeSpring(count, i, stiffening * row.rho));
      row.anchor = -row.value;
      if (row.springKept) kept++;
      double stiffer = row.term == LIMIT ? 1 : exact ? stiffening * K.d("stiffer", 100) : 1.0001;
      dual.give[i] = 1 / (row.rho * (stiffer - (row.springKept ? stiffening : 0)));
      dual.lambda[i] = row.lambda;
    }
    for (int i = 0; i < count; i++) dual.p[i] -= set.rows[i].error;
    while (dual.solve(count)) {
      boolean again = false;
      for (int i = 0; exact && i < count; i++) {
        WorkingSet.Row row = set.rows[i];
        if (row.springKept && !dual.equality[i] && dual.y[i] == 0) {
          for (int j = 0; j < count; j++) dual.p[j] += set.rows[j].error;
          if (dual.removeSpring(count, i, stiffening * row.rho)) {
            row.springKept = false;
            kept--;
            again = true;
          } else if (row.anchor > 0) {
            for (int j = 0; j < count; j++)
              dual.p[j] += dual.s[i][j] * stiffening * row.rho * row.anchor;
            row.anchor = 0;
            again = true;
          }
          for (int j = 0; j < count; j++) dual.p[j] -= set.rows[j].error;
        }
      }
      if (!again) {
        for (int j = 0; j < count; j++) dual.r[j] += set.rows[j].error;
        return true;
      }
    }
    return false;
  }

  private boolean isMet(WorkingSet set) {
    double most = Math.max(0.3 * 1e-3, K.d("met", 0.02) * variables.point.violation);
    for (int i = 0; i < set.count; i++) {
      if (set.rows[i].term != LIMIT && set.dual.y[i] != 0 && Math.abs(set.dual.r[i]) > most)
        return false;
    }
    return true;
  }

  private void steer(WorkingSet set) {
    DualProblem dual = set.dual;
    double[] law = policy.feedforward;
    Arrays.fill(law, 0);
    slope = baseSlope;
    active = 0;
    Arrays.fill(policy.pinned, Double.NaN);
    policy.hasPins = true;
    for (int i = 0; i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      double extra = dual.y[i];
      if (row.stiff)
        extra +=
            stiffening * row.rho * (row.springKept ? -row.anchor : row.value + dual.r[i])
                - row.force;
      for (int c = 0; extra != 0 && c < row.length; c++)
        law[c] -= extra * set.responses[row.at + c];
      slope += extra * row.unheeded;
      if (dual.y[i] != 0) active++;
      if (row.term == LIMIT && dual.y[i] > 0)
        policy.pinned[policy.controlAt(row.step, Math.abs(row.side))] =
            layout.clamp(row.step, Math.abs(row.side), row.side * Double.POSITIVE_INFINITY);
      if (exact && row.term != LIMIT) {
        double force = multiplier(set, i) + row.rho * row.value;
        slope +=
            ((dual.equality[i] ? force : Math.max(0, force)) - row.force)
                * (-row.value - dual.r[i]);
      }
    }
    for (int c = 0; c < law.length; c++) law[c] = set.unheeded[c] + set.scales[c] * law[c];
    gain = Math.abs(slope) / 2;
  }

  private double multiplier(WorkingSet set, int i) {
    WorkingSet.Row row = set.rows[i];
    double y =
        set.dual.y[i]
            - (row.springKept
                ? stiffening * row.rho * (set.dual.r[i] + row.value + row.anchor)
                : 0);
    return set.dual.equality[i] ? y : Math.max(0, y);
  }

  public void retreat(double share) {
    writeMultipliers(WorkingSet.ofThread(), share);
  }

  private void writeMultipliers(WorkingSet set, double share) {
    for (int i = 0; i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      if (row.term != LIMIT)
        Arrays.fill(
            multipliers.lambda,
            terms[row.term].row(row.step),
            terms[row.term].row(row.step + 1),
            0);
    }
    for (int i = 0; i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      if (row.term == LIMIT) continue;
      double y = share == 0 ? row.lambda : row.lambda + share * (multiplier(set, i) - row.lambda);
      if (y != 0) multipliers.add(terms[row.term], row.step, y * row.first, y * row.second);
    }
  }
}

package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;

/**
 * The step's quadratic programme over a working set, solved in its multipliers y.
 *
 * <p>The factored matrix H holds a spring κ aaᵀ for each row that pushes at the point, which keeps
 * it positive where the game curves down across a contact. A spring is anchored on its constraint,
 * so it does nothing while that holds, and it is taken out if that lets go. With f a row's force at
 * the point, the step that heeds no row is corrected by
 *
 * <pre>δz = δz⁰ − H⁻¹ Aᵀ ν,   ν = y − f − κ · anchor</pre>
 */
final class QuadraticModel {
  /** κ in multiples of ρ, in a constrained step. */
  static final double SPRING = 100;

  /** How much stiffer than its spring a constraint is: it gives only where no step can meet it. */
  private static final double CONSTRAINT = 100;

  private static final double LIMIT = 1e9;

  /** A step meets the constraints if it leaves this share of the violation, or of its tolerance. */
  private static final double LEFT_OF_VIOLATION = 0.02;

  private static final double LEFT_OF_TOLERANCE = 0.3;
  private static final double ROUNDING = 1e-9;

  private final Variables variables;
  private final Layout layout;
  private final Policy policy;
  private final Tolerances tolerances;
  private boolean constrained;
  private double unheededSlope;
  private double slope;

  QuadraticModel(Variables variables, Policy policy, Tolerances tolerances) {
    this.variables = variables;
    this.policy = policy;
    this.tolerances = tolerances;
    layout = variables.layout;
  }

  void begin(StepKind kind, double firstSlope) {
    constrained = kind == StepKind.CONSTRAINED;
    unheededSlope = firstSlope;
    slope = firstSlope;
  }

  /** Of the merit, with the λ that the step sets. */
  double slope() {
    return slope;
  }

  boolean descends() {
    return slope <= ROUNDING * variables.point.costSize();
  }

  /** Gives the policy the corrected step, and returns whether there is one. */
  boolean solve(WorkingSet set) {
    pose(set);
    do {
      if (!set.dual.solve(set.count)) {
        return false;
      }
    } while (constrained && releaseSprings(set));
    steer(set);
    return !constrained || isMet(set);
  }

  private double spring(WorkingSet.Row row) {
    return constrained ? SPRING * row.rho : row.rho;
  }

  private void pose(WorkingSet set) {
    DualProblem dual = set.dual;
    int count = set.count;
    for (int i = 0; i < count; i++) {
      System.arraycopy(set.products[i], 0, dual.s[i], 0, count);
      dual.p[i] = -set.rows[i].value - set.rows[i].unheeded;
    }
    for (int i = 0; i < count; i++) {
      WorkingSet.Row row = set.rows[i];
      row.anchor = -row.value;
      if (row.stiff) {
        dual.push(count, i, -row.force - spring(row) * row.anchor);
      }
    }
    for (int i = 0; i < count; i++) {
      WorkingSet.Row row = set.rows[i];
      row.sprung =
          row.stiff && (constrained || row.equality || !dual.removeSpring(count, i, spring(row)));
      double stiffness;
      if (row.term == WorkingSet.LIMIT) {
        stiffness = LIMIT * layout.stiffness[Math.abs(row.side)];
      } else if (constrained) {
        stiffness = CONSTRAINT * spring(row);
      } else {
        stiffness = row.sprung ? 1e-4 * row.rho : row.rho; // A spring is a penalty already.
      }
      dual.give[i] = 1 / stiffness;
      dual.lambda[i] = row.lambda;
      dual.equality[i] = row.equality;
    }
  }

  /** Returns whether any changed. One that H cannot do without stops pulling its row back. */
  private boolean releaseSprings(WorkingSet set) {
    boolean changed = false;
    for (int i = 0; i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      if (row.sprung && !row.equality && set.dual.y[i] == 0) {
        if (set.dual.removeSpring(set.count, i, spring(row))) {
          row.sprung = false;
          changed = true;
        } else if (row.anchor > 0) {
          set.dual.push(set.count, i, spring(row) * row.anchor);
          row.anchor = 0;
          changed = true;
        }
      }
    }
    return changed;
  }

  private boolean isMet(WorkingSet set) {
    double violation = variables.point.violation;
    for (int i = 0; i < set.count; i++) {
      violation =
          set.rows[i].term == WorkingSet.LIMIT
              ? violation
              : Math.max(violation, set.rows[i].value + set.rows[i].unheeded);
    }
    double most = Math.max(LEFT_OF_TOLERANCE * tolerances.violation, LEFT_OF_VIOLATION * violation);
    for (int i = 0; i < set.count; i++) {
      if (set.rows[i].term != WorkingSet.LIMIT
          && set.dual.y[i] != 0
          && !(Math.abs(set.dual.r[i]) <= most)) {
        return false;
      }
    }
    return true;
  }

  private void steer(WorkingSet set) {
    DualProblem dual = set.dual;
    double[] law = policy.feedforward;
    Arrays.fill(law, 0);
    policy.unpin();
    slope = unheededSlope;
    for (int i = 0; i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      double change = -row.value - dual.r[i]; // aᵀδz
      double nu = dual.y[i];
      if (row.stiff) {
        nu -= row.force + spring(row) * (row.sprung ? row.anchor : change);
      }
      for (int c = 0; nu != 0 && c < row.length; c++) {
        law[c] -= nu * set.responses[row.at + c];
      }
      slope += nu * row.unheeded;
      if (row.term == WorkingSet.LIMIT) {
        if (dual.y[i] > 0) {
          policy.pin(row.step, Math.abs(row.side), row.side);
        }
      } else if (constrained) {
        double y = dual.y[i] + (row.sprung ? spring(row) * (change - row.anchor) : 0);
        row.multiplier = row.equality ? y : Math.max(0, y);
        double force = row.multiplier + row.rho * row.value;
        slope += ((row.equality ? force : Math.max(0, force)) - row.force) * change;
      }
    }
    for (int c = 0; c < law.length; c++) {
      law[c] = set.unheeded[c] + set.scales[c] * law[c];
    }
  }

  /** After a constrained step, puts λ a share of the way to that step's multipliers. */
  void setMultipliers(WorkingSet set, double share) {
    Term[] terms = variables.problem.terms;
    for (int i = 0; constrained && i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      if (row.term != WorkingSet.LIMIT) {
        variables.multipliers.clear(terms[row.term], row.step);
      }
    }
    for (int i = 0; constrained && i < set.count; i++) {
      WorkingSet.Row row = set.rows[i];
      double y = share == 0 ? row.lambda : row.lambda + share * (row.multiplier - row.lambda);
      if (row.term != WorkingSet.LIMIT && y != 0) {
        variables.multipliers.add(terms[row.term], row.step, y * row.first, y * row.second);
      }
    }
  }
}

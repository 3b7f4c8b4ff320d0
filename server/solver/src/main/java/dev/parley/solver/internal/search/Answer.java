package dev.parley.solver.internal.search;

import dev.parley.solver.internal.fallback.Diagnosis;
import dev.parley.solver.internal.fallback.Explanation;
import dev.parley.solver.internal.fallback.Fallback;
import dev.parley.solver.internal.fallback.Source;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;

/**
 * What a search answers with, until its next call. Unless it is an equilibrium, the multipliers'
 * record of violations is that of its trajectory.
 */
public final class Answer {
  public Termination termination = Termination.BREAKDOWN;
  public Source source = Source.BRAKING;
  public Iterate trajectory;

  /** Why there is no solution, and what to try; or nothing. */
  public String failure = "";

  private final Variables variables;
  private final Tolerances tolerances;
  private final Fallback fallback;

  Answer(Variables variables, Tolerances tolerances, Fallback fallback) {
    this.variables = variables;
    this.tolerances = tolerances;
    this.fallback = fallback;
    trajectory = variables.point;
  }

  /** The point, at which a method has finished. */
  Answer withSolution(Termination how) {
    if (how == Termination.UNMET) {
      double residual = variables.point.residual;
      variables.multipliers.violations.audit(
          variables.point, variables.multipliers, variables.problem.exact);
      variables.point.residual = residual;
    }
    termination = how;
    source = Source.SOLUTION;
    trajectory = variables.point;
    failure = "";
    return this;
  }

  /**
   * The safest plan at hand.
   *
   * @param how the search stands, unless that plan is one of least violation
   * @param stepLimit the limit on Newton steps if that ended the solve, and else 0
   */
  Answer withFallback(Termination how, int stepLimit, boolean hasIterate, View view) {
    failure = how == Termination.BREAKDOWN ? Diagnosis.of(variables) : "";
    source = fallback.choose(hasIterate, view);
    trajectory = variables.trial;
    termination = source == Source.SOLUTION ? Termination.INFEASIBLE : how;
    if (termination == Termination.INFEASIBLE) {
      failure = "";
    } else if (how == Termination.OUT_OF_TIME) {
      failure = Explanation.OUT_OF_TIME;
    } else if (failure.isEmpty()) {
      failure = Explanation.of(variables, tolerances, stepLimit, trajectory);
    }
    return this;
  }
}

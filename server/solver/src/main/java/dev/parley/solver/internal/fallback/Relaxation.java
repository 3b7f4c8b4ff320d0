package dev.parley.solver.internal.fallback;

import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/**
 * For a game with no feasible plan. Penalties that have grown without bound drown the costs, so the
 * least violations become part of the constraints, and that game is solved.
 */
public final class Relaxation {
  /** ρ is kept up to this level meanwhile. */
  public static final double LEVEL = 3000;

  public static final int MOST_STEPS = 40;

  /** After a solve that was relaxed: the steps to find the least violation, and those to relax. */
  public static final int STEPS_WHEN_EXPECTED = 15;

  private static final int FAILURES_THAT_CONVINCE = 4;

  private final Workspace workspace;
  private final Variables variables;
  private final Multipliers multipliers;
  private final Tolerances tolerances;
  private final Incumbent best;

  /** How many attempts of this solve have failed, and whether the last solve was relaxed. */
  private int failures;

  private boolean wasNeeded;

  public Relaxation(Workspace workspace, Tolerances tolerances, Incumbent best) {
    this.workspace = workspace;
    variables = workspace.variables;
    this.tolerances = tolerances;
    this.best = best;
    multipliers = variables.multipliers;
  }

  /** Whether the last solve had to be relaxed. */
  public boolean wasNeeded() {
    return wasNeeded;
  }

  /**
   * Whether that was so, or the players start in violation and then get clear, and neither a warm
   * start nor several guesses have helped.
   */
  public boolean isExpected(boolean warm) {
    if (wasNeeded || (!warm && failures < FAILURES_THAT_CONVINCE)) {
      return wasNeeded;
    }
    multipliers.violations.audit(variables.point, multipliers, variables.problem.exact);
    return !variables.point.passesThrough()
        && multipliers.violations.inherited(tolerances.violation);
  }

  /** Allows the point's violations. */
  public void begin() {
    multipliers.violations.audit(variables.point, multipliers, variables.problem.exact);
    multipliers.violations.allow(0.5 * tolerances.violation);
    multipliers.ascend(variables.point);
    multipliers.soften(LEVEL);
    variables.evaluate(variables.problem.exact);
    workspace.measure(variables.point);
  }

  /** Keeps the point if it stayed within them, and else goes back to where it began. */
  public void end() {
    multipliers.violations.forbid();
    if (variables.point.isFinite() && tolerances.isFeasible(variables.point)) {
      best.clear();
      best.offer(Termination.INFEASIBLE, false);
    } else {
      best.restore();
    }
    multipliers.soften(LEVEL);
  }

  public void countFailure() {
    failures++;
  }

  public void searchEnded(Termination how) {
    failures = 0;
    wasNeeded = how == Termination.INFEASIBLE;
  }

  public void inherit(Relaxation old) {
    wasNeeded = old.wasNeeded;
  }
}

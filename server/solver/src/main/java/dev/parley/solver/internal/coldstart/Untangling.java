package dev.parley.solver.internal.coldstart;

import dev.parley.solver.internal.certificate.Certificate;
import dev.parley.solver.internal.method.NewtonMethod;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;

/**
 * Settles a guess's conflicts in the order in which they arise, so that no one passes through
 * another: a few Newton steps in each of several windows of time, which reach ever further.
 */
public final class Untangling {
  private static final int WINDOWS = 6;
  private static final int STEPS_PER_WINDOW = 2;

  /** A conflict must be settled before the next comes into view, which takes a stiffer ρ. */
  private static final double STIFFENING = 3;

  private final Variables variables;
  private final Certificate certificate;
  final NewtonMethod newton;
  private final View[] windows = new View[WINDOWS];
  private int window;
  private int stepsInWindow;

  public Untangling(Workspace workspace, Tolerances tolerances, NewtonMethod newton) {
    this.newton = newton;
    variables = workspace.variables;
    certificate = new Certificate(workspace, tolerances);
    Problem problem = variables.problem;
    View whole = problem.isPotentialGame() ? problem.exact : problem.averaged;
    int steps = variables.layout.steps;
    Arrays.setAll(
        windows,
        i -> i + 1 < WINDOWS ? whole.withHorizons(steps * (i + 1) / WINDOWS, steps) : whole);
  }

  /** Returns the first window. */
  View begin() {
    variables.multipliers.level *= STIFFENING;
    open(0);
    return windows[window];
  }

  /** Takes one Newton step, and returns the next view: the whole horizon when it has finished. */
  public View step() {
    if (!newton.step(windows[window])
        || ++stepsInWindow == STEPS_PER_WINDOW
        || variables.point.decrement <= variables.point.dualChange
        || certificate.isSettled()) {
      // A window that shows nothing new needs no step.
      double before;
      do {
        before = variables.point.potential;
        open(window + 1);
      } while (window + 1 < WINDOWS && variables.point.potential == before);
    }
    return windows[window];
  }

  private void open(int next) {
    window = next;
    stepsInWindow = 0;
    newton.meritChanged();
    variables.evaluate(windows[window]);
  }
}

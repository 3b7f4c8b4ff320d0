package dev.parley.solver.internal.coldstart;

import dev.parley.solver.internal.certificate.Certificate;
import dev.parley.solver.internal.method.NewtonMethod;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;

/** Leads a guess through a row of easier games, with a few Newton steps in each. */
public final class Continuation {
  private static final int WINDOWS = 6;
  private static final int STEPS_PER_WINDOW = 2;

  /** A conflict must be settled before the next comes into view, which takes a stiffer ρ. */
  private static final double STIFFENING = 3;

  private static final int BARRIERS = 15;
  private static final int STEPS_PER_BARRIER = 4;
  private static final double BARRIER_DECAY = 0.2;

  private final Variables variables;
  private final Certificate certificate;
  private final NewtonMethod newton;
  private final View[] windows = new View[WINDOWS];
  private View[] barriers = {};
  private View[] views = windows;
  private int stage;
  private int stepsInStage;

  public Continuation(Workspace workspace, Tolerances tolerances, NewtonMethod newton) {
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

  /**
   * Settles conflicts in the order in which they arise, so that no one passes through another.
   * Returns the first view.
   */
  View untangle() {
    variables.multipliers.level *= STIFFENING;
    return begin(windows);
  }

  /**
   * Keeps the controls off their limits by a barrier that fades. Opposed players would otherwise
   * chase each other from one limit to the other. The controls must begin inside.
   */
  View fromInside() {
    if (barriers.length == 0) {
      View exact = variables.problem.exact;
      barriers = new View[BARRIERS + 1];
      Arrays.setAll(barriers, i -> i < BARRIERS ? exact.inside(Math.pow(BARRIER_DECAY, i)) : exact);
    }
    return begin(barriers);
  }

  /** The guess is on the sides that it should keep to. */
  public void skip() {
    newton.trustPoint();
  }

  private View begin(View[] row) {
    views = row;
    open(0);
    return views[stage];
  }

  /**
   * Takes one Newton step, and returns the next view: that of the whole game when it has finished.
   */
  public View step() {
    boolean inWindows = views == windows;
    if (!newton.step(views[stage])
        || ++stepsInStage == (inWindows ? STEPS_PER_WINDOW : STEPS_PER_BARRIER)
        || (inWindows
            ? variables.point.decrement <= variables.point.dualChange || certificate.isSettled()
            : certificate.isStationary())) {
      // A view that shows nothing new needs no step.
      double before;
      do {
        before = variables.point.potential;
        open(stage + 1);
      } while (stage + 1 < views.length && variables.point.potential == before);
    }
    return views[stage];
  }

  private void open(int next) {
    stage = next;
    stepsInStage = 0;
    newton.meritChanged();
    variables.evaluate(views[stage]);
  }
}

package dev.parley.solver.internal.method;

import dev.parley.solver.internal.newton.StepKind;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.View;

/** Which kind of Newton step to ask for next: the boldest that has not let the method down. */
final class StepChoice {
  /** In an overlap deeper than this share, a linearised constraint says little of the way out. */
  private static final double DEEPEST_OVERLAP = 0.3;

  /** After so many line searches in vain, a kind is given up for this attempt. */
  private static final int MOST_FAILURES = 3;

  /** Constrained steps change the merit, so they may go round in a circle. */
  private static final int MOST_CONSTRAINED = 60;

  /**
   * From a guess, soft penalties come first: they find better sides than a step that stops short.
   */
  private static final int SOFT_ASCENTS = 3;

  /**
   * They end sooner after an ascent or so many whole steps, if the violation is within so many
   * drifts.
   */
  private static final int SOFT_STEPS = 2;

  private static final double NEAR = 3;

  /** A warm start that is violated by more drifts than this is no better than a guess. */
  private static final double FAR = 30;

  private static final double FAILED = 1e-3;

  /** The boldest that has been possible since the merit last changed. */
  private StepKind possible = StepKind.CONSTRAINED;

  private final Tolerances tolerances;

  /** Whether the point is near enough to a solution for its constraints to be linearised. */
  private boolean near;

  private boolean warm;
  private int ascents;
  private int wholeSteps;

  private int failures;
  private int constrained;

  StepChoice(Tolerances tolerances) {
    this.tolerances = tolerances;
  }

  void reset() {
    failures = 0;
    near = false;
    warm = false;

    ascents = 0;
    wholeSteps = 0;
    constrained = 0;
    meritChanged();
  }

  void meritChanged() {
    possible = StepKind.CONSTRAINED;
  }

  StepKind next(View view, Iterate point) {

    boolean settling = ascents > 0 || wholeSteps >= SOFT_STEPS;
    near |= ascents >= SOFT_ASCENTS || (settling && point.violation <= NEAR * tolerances.drift);
    boolean trusted = near || (warm && point.violation <= FAR * tolerances.drift);
    if (!trusted || view != view.whole() || failures >= 2 * MOST_FAILURES) {
      return StepKind.PLAIN;
    }
    boolean bold =
        failures < MOST_FAILURES
            && constrained < MOST_CONSTRAINED
            && point.overlap <= DEEPEST_OVERLAP;
    return possible == StepKind.CONSTRAINED && !bold ? StepKind.PENALISED : possible;
  }

  void learn(StepKind asked, StepKind taken, double alpha) {
    wholeSteps += alpha >= 1 ? 1 : 0;
    possible = taken == asked ? possible : taken;
    failures += taken != StepKind.PLAIN && alpha < FAILED ? 1 : 0;
    constrained += taken == StepKind.CONSTRAINED ? 1 : 0;
  }

  /** The point has been carried over to a new measurement. */
  void pointMoved() {
    reset();
    warm = true;
  }

  void trust() {
    near = true;
  }

  void ascended() {
    ascents++;
  }

  /** Whether no step has been able to meet the linearised constraints, since the merit changed. */
  boolean isInconsistent() {
    return possible == StepKind.PENALISED;
  }
}

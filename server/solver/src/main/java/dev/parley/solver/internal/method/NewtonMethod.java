package dev.parley.solver.internal.method;

import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.SearchDirection;
import dev.parley.solver.internal.newton.StepKind;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;

/** One pass of the paper's Algorithm 2: a direction, and a line search along it. */
public final class NewtonMethod {
  /** A new measurement may well raise the potential by this share of the costs. */
  private static final double NOISE_SHARE = 0.5;

  private final Variables variables;
  private final SearchDirection direction;
  private final Regularisation regularisation;
  private final LineSearch onResidual;
  private final MeritSearch onMerit;
  private final GaussSeidel inTurn;
  private final StepChoice choice;
  private boolean hasDefects;
  private boolean nearSolution;

  public NewtonMethod(Workspace workspace, Tolerances tolerances) {
    variables = workspace.variables;
    choice = new StepChoice(tolerances);
    direction = new SearchDirection(workspace, tolerances);
    regularisation = direction.regularisation;
    onResidual = new LineSearch(workspace, direction);
    onMerit = new MeritSearch(workspace, direction);
    inTurn = new GaussSeidel(workspace);
  }

  /** δy ← −H⁻¹G, then y ← y + α δy. Returns whether there is any hope in another step. */
  public boolean step(View view) {
    if (hasDefects) {
      return closeDefects(nearSolution && !direction.canHeed(view) ? view.withBarrier() : view);
    }
    StepKind kind = choice.next(view, variables.point);
    if (direction.hasPotential(view)) {
      return direction.compute(view, false, kind)
          && regularisation.adapt(learn(view, kind, onMerit.goldstein(view)));
    }
    regularisation.nearSolution(); // Only the true Newton direction is sure to lower ‖G‖₁.
    return (direction.compute(view, false, kind)
            && (onResidual.run(view) > 0 || onMerit.work(view) > 0))
        || (view.interior == 0 && inTurn.sweep());
  }

  /** The step about a shifted trajectory, whose feedback joins it to the new measurement. */
  private boolean closeDefects(View view) {
    StepKind kind = choice.next(view, variables.point);
    if (!direction.compute(view, true, kind)) {
      return false;
    }
    boolean lenient = nearSolution || !direction.hasPotential(view);
    double alpha =
        onMerit.acrossDefects(view, lenient ? NOISE_SHARE * variables.point.costSize() : 0);
    learn(view, kind, alpha);
    hasDefects = false;
    if (nearSolution && alpha == 0) {
      restart();
      return true;
    }
    nearSolution = false;
    return regularisation.adapt(alpha);
  }

  private double learn(View view, StepKind asked, double alpha) {
    choice.learn(asked, direction.kind(), alpha);
    direction.settle(view, alpha);
    return alpha;
  }

  boolean foundInconsistent() {
    return choice.isInconsistent();
  }

  /** Whether the last step has done the work of dual ascent too. */
  boolean hasSetMultipliers() {
    return direction.kind() == StepKind.CONSTRAINED;
  }

  /** Forgets how the last steps went, when the point has jumped. */
  public void restart() {
    regularisation.farFromSolution();
    hasDefects = false;
    nearSolution = false;
    onResidual.forget();
    choice.reset();
  }

  /** The point has been shifted and begins at a new measurement, so that it is no rollout. */
  void expectDefects() {
    onResidual.forget();
    hasDefects = true;
  }

  /** The point is no longer a guess under way, but a warm start for another moment. */
  public void carryOver() {
    choice.pointMoved();
  }

  /** The point was a solution a moment ago. */
  public void expectSolution() {
    regularisation.nearSolution();
    nearSolution = true;
  }

  public void meritChanged() {
    choice.meritChanged();
    onResidual.forget();
  }

  /** What the last step was to gain, by its model. */
  double expectedGain() {
    return direction.expectedGain();
  }

  void ascended() {
    choice.ascended();
  }

  /** The point is on the sides of things that it should keep to. */
  public void trustPoint() {
    choice.trust();
  }
}

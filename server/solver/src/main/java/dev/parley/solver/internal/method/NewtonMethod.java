package dev.parley.solver.internal.method;

import dev.parley.solver.internal.newton.ActiveSetStep;
import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.SearchDirection;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.K;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;

/** One pass of the paper's Algorithm 2: a direction, and a line search along it. */
public final class NewtonMethod {
  /** A new measurement may well raise the potential by this share of the costs. */
  private static final double NOISE_SHARE = 0.5;

  private final Variables variables;
  private final Workspace workspace;
  private final SearchDirection direction;
  private final Regularisation regularisation;
  private final LineSearch onResidual;
  private final MeritSearch onMerit;
  private final GaussSeidel inTurn;
  private boolean hasDefects;
  private boolean nearSolution;

  public NewtonMethod(Workspace workspace) {
    variables = workspace.variables;
    this.workspace = workspace;
    direction = new SearchDirection(workspace);
    regularisation = direction.regularisation;
    onResidual = new LineSearch(workspace, direction);
    onMerit = new MeritSearch(workspace, direction);
    inTurn = new GaussSeidel(workspace);
  }

  /** δy ← −H⁻¹G, then y ← y + α δy. Returns whether there is any hope in another step. */
  public boolean step(View view) {
    if (hasDefects) {
      return closeDefects(nearSolution && K.d("qp", 1) == 0 ? view.withBarrier() : view);
    }
    if (direction.hasPotential(view)) {
      direction.wantExact =
          !unmet
              && failures < K.d("fails", 3)
              && variables.point.overlap <= K.d("ovl", 0.3)
              && view == view.wholeHorizon();
      if (!direction.compute(view, null, view == view.wholeHorizon())) return false;
      unmet = !direction.activeSet.exact && variables.point.overlap <= K.d("ovl", 0.3);
      return regularisation.adapt(after(view, onMerit.goldstein(view)));
    }
    regularisation.nearSolution(); // Only the true Newton direction is sure to lower ‖G‖₁.
    return (direction.compute(view, null) && (onResidual.run(view) > 0 || onMerit.work(view) > 0))
        || inTurn.sweep();
  }

  /** The step about a shifted trajectory, whose feedback joins it to the new measurement. */
  private boolean closeDefects(View view) {
    direction.wantExact = true;
    double[] defects = variables.lineariseWithDefects();
    variables.evaluate(view);
    if (!direction.compute(view, defects, true)) {
      return false;
    }
    boolean lenient = nearSolution || !direction.hasPotential(view);
    double alpha =
        onMerit.acrossDefects(view, lenient ? NOISE_SHARE * variables.point.costSize() : 0);
    after(view, alpha);
    hasDefects = false;
    if (nearSolution && alpha == 0) {
      restart();
      return true;
    }
    nearSolution = false;
    return regularisation.adapt(alpha);
  }

  /** Forgets how the last steps went, when the point has jumped. */
  public void restart() {
    unmet = false;
    failures = 0;
    regularisation.farFromSolution();
    hasDefects = false;
    nearSolution = false;
    onResidual.forget();
  }

  /** The point has been shifted and begins at a new measurement, so that it is no rollout. */
  void expectDefects() {
    unmet = false;
    failures = 0;
    onResidual.forget();
    hasDefects = true;
  }

  /** The point was a solution a moment ago. */
  public void expectSolution() {
    regularisation.nearSolution();
    nearSolution = true;
  }

  boolean unmet;
  int failures;

  public void meritChanged() {
    unmet = false;
    onResidual.forget();
  }

  /** What the last step was to gain, by its model. */
  double expectedGain() {
    return direction.expectedGain();
  }

  boolean exact() {
    return direction.activeSet.exact;
  }

  double lastAlpha;

  double after(View view, double a) {
    lastAlpha = a;
    ActiveSetStep s = direction.activeSet;
    if (s.exact && a < 1e-3) failures++;
    if (s.exact && s.rows > 0 && (a == 0 || (a < 1 && K.d("retreat", 1) > 0))) {
      s.retreat(a);
      variables.evaluate(view);
      workspace.measure(variables.point);
    }
    if (Boolean.getBoolean("trace")) {
      Iterate p = variables.point;
      System.out.printf(
          "h%2d %s rows %3d/%3d kept %d rounds %d a %.3f curv %.2f damp %.0e lev %.0e cost %.3f"
              + " viol %.4f ovl %.2f res %.1e dec %.1e gain %.1e%n",
          view.interactionHorizon,
          s.exact ? "QP" : "al",
          s.active,
          s.rows,
          s.kept,
          s.rounds,
          a,
          regularisation.curvature,
          regularisation.damping,
          variables.multipliers.level,
          p.totalCost(),
          p.violation,
          p.overlap,
          p.residual,
          p.decrement,
          direction.expectedGain());
    }
    return a;
  }
}

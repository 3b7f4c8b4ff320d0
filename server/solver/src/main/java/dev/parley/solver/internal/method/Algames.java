package dev.parley.solver.internal.method;

import dev.parley.solver.internal.certificate.Certificate;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import org.jspecify.annotations.Nullable;

/** The paper's Algorithm 3, from one starting point: Newton's method, dual ascent, a rising ρ. */
public final class Algames implements LocalSolver {
  private final Variables variables;
  private final Tolerances tolerances;
  private final Certificate certificate;
  private final NewtonMethod newton;
  private final AscentRule rule;
  private final Runnable onOuterIteration;

  public Algames(
      Workspace workspace, Tolerances tolerances, NewtonMethod newton, Runnable onOuterIteration) {
    this.tolerances = tolerances;
    this.newton = newton;
    this.onOuterIteration = onOuterIteration;
    variables = workspace.variables;
    certificate = new Certificate(workspace, tolerances);
    rule = new AscentRule(variables, certificate);
  }

  @Override
  public @Nullable Termination step(View view) {
    // y ← y + α δy
    if (!newton.step(view) || !variables.point.isFinite()) {
      return Termination.BREAKDOWN;
    }
    boolean met = certificate.isFeasible() && certificate.isComplementary();
    if (met && certificate.isStationary() && isMinimum(view)) {
      return Termination.EQUILIBRIUM;
    }
    if (newton.hasSetMultipliers()) {
      if (PenaltySchedule.keepUp(variables, tolerances)) {
        variables.evaluate(view);
      }
    } else if (!met && rule.isDue(newton.expectedGain())) {
      if (rule.hasStalled(newton.foundInconsistent())) {
        return Termination.INFEASIBLE;
      }
      // λ ← max(0, λ + ρ c),  ρ ← γ ρ
      variables.multipliers.ascend(variables.point);
      PenaltySchedule.raise(variables.multipliers);
      newton.ascended();
      variables.evaluate(view);
      beginOuterIteration();
    }
    return null;
  }

  /** Whether the point, which must be measured, needs no step. */
  public boolean isSolved() {
    return certificate.isFeasible()
        && certificate.isComplementary()
        && certificate.isStationary()
        && isMinimum(variables.problem.exact);
  }

  private boolean isMinimum(View view) {
    if (view.averaged) {
      return true; // Only a starting point for the real game.
    }
    Certificate.Finding finding = certificate.examine();
    if (finding == Certificate.Finding.BLURRED) {
      // Or Newton's method would lead straight back.
      PenaltySchedule.raise(variables.multipliers);
      variables.evaluate(view);
    }
    if (finding == Certificate.Finding.ESCAPED || finding == Certificate.Finding.BLURRED) {
      newton.restart();
    }
    return finding == Certificate.Finding.EQUILIBRIUM;
  }

  private void beginOuterIteration() {
    newton.meritChanged();
    onOuterIteration.run();
  }

  @Override
  public void begin() {
    rule.reset();
    beginOuterIteration();
  }

  @Override
  public void forget() {
    newton.restart();
  }

  @Override
  public void warmStart(double steps, boolean wasFinished) {
    if (wasFinished) {
      newton.expectSolution();
      newton.carryOver();
    }
    newton.expectDefects();
  }

  @Override
  public void keepForWarmStart() {
    variables.multipliers.ascend(variables.point);
    PenaltySchedule.lowerForWarmStart(variables.multipliers, tolerances);
  }
}

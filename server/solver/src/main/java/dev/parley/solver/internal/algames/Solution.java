package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.CostateSweep;
import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;

/**
 * A solve's state: X, U and μ in {@link #point}, and λ and ρ, with the means to try other points.
 */
public final class Solution {
  public final Problem problem;
  public final Layout layout;
  public final Multipliers multipliers;
  public Iterate point;

  /** A candidate for the next point. */
  Iterate trial;

  final Riccati riccati;
  final Policy policy;
  final Compliance compliance;

  private final CostateSweep sweep;

  public Solution(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    multipliers = new Multipliers(problem);
    point = new Iterate(problem);
    trial = new Iterate(problem);
    riccati = new Riccati(problem);
    policy = Policy.joint(layout);
    compliance = new Compliance(layout);
    sweep = new CostateSweep(layout);
  }

  /** Evaluates the point again, after it or the multipliers have changed. */
  void evaluate() {
    problem.evaluate(point, multipliers);
  }

  /** Makes the point the rollout of its controls, linearised and evaluated. */
  void rollOut() {
    point.rollOut();
    point.linearise();
    evaluate();
  }

  /** Sets ρ's units from the players' compliance about the point, which must be linearised. */
  void scalePenalties() {
    compliance.measure(point);
    problem.scalePenalties(compliance, multipliers);
  }

  /** Sets μ and the residual of a linearised, evaluated iterate. */
  void measure(Iterate iterate) {
    sweep.run(iterate, policy);
  }

  /** Evaluates, as the trial, the joint policy's step of length α. */
  void tryStep(double alpha) {

    policy.rollOut(point, alpha, trial);
    problem.evaluate(trial, multipliers);
  }

  /** Moves to the trial. */
  void accept() {
    trial.linearise();
    measure(trial);
    swap();
  }

  void swap() {
    Iterate old = point;
    point = trial;
    trial = old;
  }
}

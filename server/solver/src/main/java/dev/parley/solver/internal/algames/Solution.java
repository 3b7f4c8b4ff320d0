package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.ConjugateGradients;
import dev.parley.solver.internal.newton.CostateSweep;
import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.newton.Riccati;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Subsystem;
import org.jspecify.annotations.Nullable;

/**
 * A solve's state: X, U and μ in {@link #point}, and λ and ρ, with the means to try other points.
 */
public final class Solution {
  /** A step so short that its effect is linear. */
  static final double PROBE = 1e-4;

  public final Problem problem;
  public final Layout layout;
  public final Multipliers multipliers;
  public Iterate point;

  /** A candidate for the next point. */
  Iterate trial;

  final Riccati riccati;
  final Policy policy;
  final Policy solo;
  final Compliance compliance;
  final ConjugateGradients gradients;

  private final CostateSweep sweep;

  /** If set, the one player whose problem this is. */
  @Nullable Agent focus;

  /** Those who may act: everyone, or that one. */
  Agent[] players;

  public Solution(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    multipliers = new Multipliers(problem);
    point = new Iterate(problem);
    trial = new Iterate(problem);
    riccati = new Riccati(problem);
    policy = Policy.joint(problem);
    solo = Policy.solo(layout);
    compliance = new Compliance(layout);
    gradients = new ConjugateGradients(problem);
    sweep = new CostateSweep(layout);
    players = layout.agents;
  }

  /** A second point with multipliers of its own, which shares the workspaces of the first. */
  Solution(Solution first) {
    problem = first.problem;
    layout = first.layout;
    multipliers = new Multipliers(problem);
    point = new Iterate(problem);
    trial = new Iterate(problem);
    riccati = first.riccati;
    policy = first.policy;
    solo = first.solo;
    compliance = first.compliance;
    gradients = first.gradients;
    sweep = first.sweep;
    players = new Agent[1];
  }

  /** Makes a second solution that of one player's problem. */
  void focusOn(Agent agent) {
    focus = agent;
    players[0] = agent;
    point.focusOn(agent);
    trial.focusOn(agent);
  }

  boolean hasPotential() {
    return focus != null || problem.hasPotential();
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
    problem.scalePenalties(compliance, point, multipliers);
  }

  /** Sets μ and the residual of a linearised, evaluated iterate. */
  void measure(Iterate iterate) {
    if (problem.isGeneral()) {
      sweep.runForEach(players, iterate, focus == null ? policy : solo);
    } else if (focus != null) {
      sweep.run(iterate, solo, focus.subsystem, focus.subsystem + 1);
    } else {
      sweep.run(iterate, policy);
    }
  }

  /** Evaluates, as the trial, the joint policy's step of length α. */
  void tryStep(double alpha) {
    if (focus == null) {
      policy.rollOut(point, alpha, trial);
    } else {
      solo.rollOut(point, alpha, trial, focus.subsystem, focus.subsystem + 1);
    }
    problem.evaluate(trial, multipliers);
  }

  /** Evaluates, as the trial, the point's controls as they are, from its first state. */
  void tryControls() {
    copyToTrial();
    trial.rollOut();
    problem.evaluate(trial, multipliers);
  }

  void copyToTrial() {
    System.arraycopy(point.z, 0, trial.z, 0, point.z.length);
  }

  /**
   * The α that moves a player by about {@code distance}, when the trial is the step {@link #PROBE}.
   */
  double alphaToMove(Agent agent, double distance) {
    double moved = layout.furthestApart(agent, trial.z, point.z);
    // A direction may hardly move the player at first, as when a car at rest steers.
    return Math.min(PROBE * distance / moved, 16);
  }

  /**
   * Linearises a point whose states need not follow from its controls.
   *
   * @return D_k = f(x_k, u_k) − x_(k+1) in the place of x_(k+1), until the next trial
   */
  double[] lineariseWithGaps() {
    double[] defects = trial.z;
    for (int k = 0; k < layout.steps; k++) {
      int next = (k + 1) * layout.stride;
      for (Subsystem subsystem : layout.subsystems) {
        point.step(subsystem, k, defects, next + subsystem.stateAt);
      }
      for (int j = next; j < next + layout.stateSize; j++) {
        defects[j] -= point.z[j];
      }
    }
    point.linearise();
    return defects;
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

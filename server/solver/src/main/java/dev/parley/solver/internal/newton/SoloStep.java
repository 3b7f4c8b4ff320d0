package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Random;

/** The Newton step of one player alone, while the others keep their controls. */
public final class SoloStep {
  private final Workspace workspace;
  private final Variables variables;
  private final Riccati riccati;
  private final Policy policy;
  private final View exact;

  public SoloStep(Workspace workspace) {
    this.workspace = workspace;
    variables = workspace.variables;
    riccati = workspace.riccati;
    policy = workspace.solo;
    exact = variables.problem.exact;
  }

  /** Each way to solve returns whether all the pivots were positive. */
  public boolean solveGaussNewton(Agent agent, double damping) {
    riccati.configureStep(exact, 0, damping, false);
    return solve(agent);
  }

  /** With exact curvature, to test for a minimum. See {@link Stage#stiffnessPerForce}. */
  public boolean solveExactly(Agent agent, double damping, double stiffnessPerForce) {
    riccati.configureTest(
        exact, damping, stiffnessPerForce, variables.compliance.ofPosition(agent));
    return solve(agent);
  }

  /** Whether each player's own problem curves upward, as the penalties stand. */
  boolean allConvex(View view) {
    riccati.configureStep(view, 1, 0, false);
    for (Agent agent : variables.layout.agents) {
      if (!solve(agent)) {
        return false;
      }
    }
    return true;
  }

  private boolean solve(Agent agent) {
    return riccati.solveFor(agent, variables.point, variables.multipliers, policy);
  }

  /** Gauss-Newton for all who move together, with the constraints or as if there were none. */
  public boolean solveSubsystem(View view, int subsystem, boolean constrained) {
    if (constrained) {
      riccati.configureStep(view, 0, 0, false);
    } else {
      riccati.configureUnconstrained(view);
    }
    return riccati.solve(variables.point, variables.multipliers, null, policy, subsystem);
  }

  /** The player's merit's derivative in α. */
  public double slope() {
    return riccati.slope();
  }

  /** What the whole step is to gain, by its model. */
  public double expectedGain() {
    return riccati.expectedGain();
  }

  /** After a failed solve, makes the step a direction of curvature that is not positive. */
  public void aimDownhill(Agent agent) {
    riccati.aimDownhill(policy, agent.subsystem);
  }

  /** After a solve: makes the step a random one, which costs about so much by the recursion. */
  public void aimAtRandom(Agent agent, Random random, double cost) {
    Layout layout = variables.layout;
    double each = 2 * cost / (layout.steps * agent.controlSize);
    for (int k = 0; k < layout.steps; k++) {
      for (int place = agent.controlAt; place < agent.controlAt + agent.controlSize; place++) {
        int at = policy.controlAt(k, place);
        policy.feedforward[at] = random.nextGaussian() * Math.sqrt(each * policy.inversePivot[at]);
      }
    }
  }

  /** Keeps a control as it is in the tests to come, or frees it again. */
  public void freeze(int k, int place, boolean frozen) {
    riccati.pivots.freeze(policy.controlAt(k, place), frozen);
  }

  /** Whether a limit stopped a control, in the trial that is the player's step of length α. */
  public boolean wasClamped(Agent agent, int k, int place, double alpha) {
    int side =
        variables.layout.sideOfLimit(
            k, place, variables.trial.z[k * variables.layout.stride + place]);
    return side != 0
        && side
                * policy.wanted(
                    agent.subsystem, k, place, variables.point.z, alpha, variables.trial.z)
            > 0;
  }

  public void scale(Agent agent, double factor) {
    policy.scale(agent, factor);
  }

  /** Forgets every player's step. */
  public void clear() {
    policy.clear();
  }

  /** Makes the trial the rollout of one player's step. */
  public void rollOut(Agent agent, double alpha) {
    policy.rollOut(variables.point, alpha, variables.trial, agent.subsystem, agent.subsystem + 1);
  }

  /** Makes the trial the rollout of all their steps at once. */
  public void rollOutAll(double alpha) {
    policy.rollOut(variables.point, alpha, variables.trial);
  }

  /** Takes the step if that brings the player's merit under the bar, and returns whether it did. */
  public boolean takeIfBelow(Agent agent, double alpha, double bar) {
    rollOut(agent, alpha);
    variables.evaluateTrial(exact);
    if (variables.trial.merit(agent) < bar && variables.trial.isFinite()) {
      workspace.acceptTrial();
      return true;
    }
    return false;
  }
}

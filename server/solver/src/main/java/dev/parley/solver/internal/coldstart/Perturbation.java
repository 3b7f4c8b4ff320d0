package dev.parley.solver.internal.coldstart;

import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;

/** Bends the players' paths, as a steady force on each would. */
final class Perturbation {
  private final Variables variables;
  private final Layout layout;
  private final SoloStep solo;
  private final double[] distances;

  Perturbation(Workspace workspace) {
    variables = workspace.variables;
    solo = new SoloStep(workspace);
    layout = variables.layout;
    distances = new double[layout.agents.length];
  }

  /** Begins with a linearised, evaluated rollout. Every player must then be pushed. */
  void begin() {
    Arrays.fill(variables.point.gradient, 0);
  }

  /** Asks for a bend of up to {@code distance}, by a force with these parts ahead, left and up. */
  void push(Agent agent, double ahead, double left, double up, double distance) {
    Iterate point = variables.point;
    int from = layout.positionAt(agent, 0);
    int to = layout.positionAt(agent, layout.steps);
    double course =
        agent.heading >= 0
            ? point.z[agent.stateAt + agent.heading]
            : Math.atan2(
                point.position[to + 1] - point.position[from + 1],
                point.position[to] - point.position[from]);
    double cos = Math.cos(course);
    double sin = Math.sin(course);
    double force = distance / (variables.compliance.ofPosition(agent) * layout.steps);
    for (int k = 1; k <= layout.steps; k++) {
      point.push(agent, k, -force, ahead * cos - left * sin, ahead * sin + left * cos, up);
    }
    distances[agent.index] = distance;
  }

  /** Leaves a linearised, evaluated rollout: the bent one, unless it overflowed. */
  void apply(View view) {
    boolean solved = true;
    for (int subsystem = 0; subsystem < layout.subsystems.length; subsystem++) {
      solved &= solo.solveSubsystem(view, subsystem, false);
    }
    if (solved) {
      solo.rollOutAll(Variables.PROBE);
      for (Agent agent : layout.agents) {
        solo.scale(agent, variables.alphaToMove(agent, distances[agent.index]));
      }
      solo.rollOutAll(1);
      variables.evaluateTrial(view);
      if (variables.trial.isFinite()) {
        variables.trial.linearise();
        variables.swap();
        return;
      }
    }
    variables.evaluate(view);
  }
}

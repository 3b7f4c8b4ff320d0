package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import java.util.Arrays;

/** Bends the players' paths, as a steady force on each would. */
final class Bends {
  private final Solution solution;
  private final Layout layout;
  private final double[] distances;

  Bends(Solution solution) {
    this.solution = solution;
    layout = solution.layout;
    distances = new double[layout.agents.length];
  }

  /** Begins with a linearised, evaluated rollout. Every player must then be pushed. */
  void begin() {
    Arrays.fill(solution.point.gradient, 0);
  }

  /** Asks for a bend of up to {@code distance}, by a force with these parts ahead, left and up. */
  void push(Agent agent, double ahead, double left, double up, double distance) {
    Iterate point = solution.point;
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
    double force = distance / (solution.compliance.ofPosition(agent) * layout.steps);
    for (int k = 1; k <= layout.steps; k++) {
      point.push(agent, k, -force, ahead * cos - left * sin, ahead * sin + left * cos, up);
    }
    distances[agent.index] = distance;
  }

  /** Leaves a linearised, evaluated rollout: the bent one, unless it overflowed. */
  void apply() {
    Policy solo = solution.solo;
    solution.riccati.configureUnconstrained();
    boolean solved = true;
    for (int subsystem = 0; subsystem < layout.subsystems.length; subsystem++) {
      solved &= solution.riccati.solve(solution.point, solution.multipliers, null, solo, subsystem);
    }
    if (solved) {
      solo.rollOut(solution.point, Solution.PROBE, solution.trial);
      for (Agent agent : layout.agents) {
        solo.scale(agent, solution.alphaToMove(agent, distances[agent.index]));
      }
      solo.rollOut(solution.point, 1, solution.trial);
      solution.problem.evaluate(solution.trial, solution.multipliers);
      if (solution.trial.isFinite()) {
        solution.trial.linearise();
        solution.swap();
        return;
      }
    }
    solution.evaluate();
  }
}

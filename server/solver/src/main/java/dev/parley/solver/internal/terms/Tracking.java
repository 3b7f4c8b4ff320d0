package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Cost;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;

/** A player's quadratic cost: its distance from its goal, and its effort. */
final class Tracking extends Term implements Guide {
  private static final double TURN = 2 * Math.PI;

  private final Agent agent;
  private final double[] goal;
  private final double[] controlGoal;
  private final double[] running;
  private final double[] terminal;

  Tracking(Agent agent, double dt) {
    super(0, agent);
    this.agent = agent;
    Cost cost = agent.player.cost();
    goal = agent.arranged(cost.goal());
    controlGoal = cost.controlGoal();
    terminal = agent.arranged(cost.terminalWeights());
    running = agent.arranged(cost.stateWeights());
    for (int i = 0; i < running.length; i++) {
      running[i] *= dt;
    }
  }

  @Override
  public void evaluate(Iterate point, Multipliers multipliers) {
    Layout layout = point.layout;
    double sum = 0;
    for (int i = 0; i < agent.stateSize; i++) {
      int place = agent.stateAt + i;
      double target = goal[i] - layout.offset(agent, i);
      if (i == agent.heading) {
        target += TURN * Math.rint((point.z[place] - target) / TURN);
      }
      sum += addSquares(point, place, 1, last, running[i], target);
      sum += addSquares(point, place, last, last + 1, terminal[i], target);
    }
    for (int c = 0; c < agent.controlSize; c++) {
      sum += addSquares(point, agent.controlAt + c, 0, last, agent.effort[c], controlGoal[c]);
    }
    point.cost[agent.index] += sum;
    point.potential += sum;
    markActive(point, 0);
    markActive(point, last);
  }

  /** ½ weight Σ (z − target)² for one variable, over the steps {@code from} to {@code to − 1}. */
  private static double addSquares(
      Iterate point, int place, int from, int to, double weight, double target) {
    if (weight == 0) {
      return 0;
    }
    int stride = point.layout.stride;
    double[] z = point.z;
    double[] gradient = point.gradient;
    double sum = 0;
    for (int at = from * stride + place, end = to * stride; at < end; at += stride) {
      double error = z[at] - target;
      gradient[at] += weight * error;
      sum += error * error;
    }
    return 0.5 * weight * sum;
  }

  @Override
  public void addCurvature(
      int k, Agent owner, Iterate point, Multipliers multipliers, Stage stage) {
    double[] diagonal = k == last ? terminal : running;
    int x = stage.local[agent.stateAt];
    for (int i = 0; i < diagonal.length; i++) {
      stage.matrix[x + i][x + i] += diagonal[i];
    }
    for (int c = 0; c < agent.controlSize && k < last; c++) {
      stage.addDiagonal(agent.controlAt + c, agent.effort[c]);
    }
  }

  @Override
  public boolean addConstantCurvature(Layout layout, double[] diagonals) {
    int stride = layout.stride;
    for (int i = 0; i < running.length; i++) {
      addToEach(diagonals, agent.stateAt + i, stride, running[i]);
      diagonals[last * stride + agent.stateAt + i] += terminal[i];
    }
    for (int c = 0; c < agent.controlSize; c++) {
      addToEach(diagonals, agent.controlAt + c, stride, agent.effort[c]);
    }
    return true;
  }

  private void addToEach(double[] diagonals, int place, int stride, double weight) {
    for (int k = 0; k < last && weight != 0; k++) {
      diagonals[k * stride + place] += weight;
    }
  }

  @Override
  public void addStiffness(Iterate point, double[] stiffness) {
    for (int i = 0; i < running.length; i++) {
      stiffness[agent.stateAt + i] += running[i];
    }
    for (int c = 0; c < agent.controlSize; c++) {
      stiffness[agent.controlAt + c] += agent.effort[c];
    }
  }

  private boolean counts(int component) {
    return component >= 0 && running[component] + terminal[component] > 0;
  }

  /** From the player to its goal along an axis, or 0 if that costs nothing. */
  private double toGoal(Iterate point, int axis) {
    return counts(axis)
        ? goal[axis] - point.layout.offset(agent, axis) - point.z[agent.stateAt + axis]
        : 0;
  }

  @Override
  public double topSpeed(Iterate point) {
    int speed = agent.component("speed");
    int vx = agent.component("vx");
    int vy = agent.component("vy");
    double wanted =
        speed >= 0 ? goal[speed] : vx >= 0 && vy >= 0 ? Math.hypot(goal[vx], goal[vy]) : 0;
    double toArrive = 2 * Math.hypot(toGoal(point, 0), toGoal(point, 1)) / point.layout.horizon();
    return wanted > 0 ? wanted : toArrive;
  }

  /** The straight line to the goal. Where only one axis counts, the line along the other. */
  @Override
  public void trace(Iterate point, double spacing, double[] x, double[] y, double[] speeds) {
    double[] z = point.z;
    boolean place = counts(0) && counts(1);
    double dx = toGoal(point, 0);
    double dy = toGoal(point, 1);
    double course =
        agent.heading >= 0
            ? z[agent.stateAt + agent.heading]
            : Math.atan2(
                z[agent.stateAt + agent.component("vy")], z[agent.stateAt + agent.component("vx")]);
    if (place) {
      course = Math.atan2(dy, dx);
    } else if (counts(0) || counts(1)) {
      course = counts(1) ? Math.atan2(0, Math.cos(course)) : Math.atan2(Math.sin(course), 0);
    }
    double top = topSpeed(point);
    double distance = place ? Math.hypot(dx, dy) : Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      x[i] = z[agent.stateAt] + (place ? 0 : dx) + i * spacing * Math.cos(course);
      y[i] = z[agent.stateAt + 1] + (place ? 0 : dy) + i * spacing * Math.sin(course);
      speeds[i] = i * spacing < distance ? top : 0;
    }
  }
}

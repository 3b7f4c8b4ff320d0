package dev.parley.solver.internal.warmstart;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Compliance;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;
import java.util.Arrays;

/** Moves a solution forward in time, by any fraction of a step, to start the next solve. */
public final class Shift {
  /** Of the way that the plan had them go. */
  private static final double STAYED = 0.1;

  private final Variables variables;
  private final Layout layout;

  /** The player whose position is the origin. */
  private final Agent first;

  /** How far each state component of the last start was from the trajectory. */
  final double[] innovation;

  /**
   * That of this trajectory. The layout's may have been moved already, for another of the same
   * game.
   */
  final double[] origin = new double[2];

  Shift(Variables variables) {
    this.variables = variables;
    layout = variables.layout;
    innovation = new double[layout.stateSize];
    first =
        Arrays.stream(layout.agents)
            .filter(agent -> agent.placed)
            .findFirst()
            .orElse(layout.agents[0]);
  }

  /** Shifts X, U, μ and λ. Needs 0 ≤ steps &lt; K. */
  void by(double steps) {
    int whole = (int) steps;
    double part = steps - whole;
    int last = layout.steps;
    Iterate point = variables.point;
    interpolate(point.z, 0, layout.stride, 0, layout.stateSize, last, whole, part);
    interpolate(point.z, 0, layout.stride, layout.stateSize, layout.stride, last - 1, whole, part);
    interpolate(point.costate, 0, layout.stateSize, 0, layout.stateSize, last, whole, part);
    for (double[] costate : point.costateOf) {
      interpolate(costate, 0, layout.stateSize, 0, layout.stateSize, last, whole, part);
    }
    // Past the old horizon, the last control goes on.
    for (int k = Math.max(0, last - whole - 1); k < last; k++) {
      point.advance(k);
    }
    for (Term term : variables.problem.terms) {
      if (term.rows > 0 && !variables.multipliers.isIdle(term)) {
        multipliers(term, variables.multipliers.lambda, term.row(0), steps);
      }
    }
  }

  /** Shifts a term's multipliers, whose step 0 is at {@code lambda[at]}. */
  public static void multipliers(Term term, double[] lambda, int at, double steps) {
    int whole = (int) steps;
    interpolate(
        lambda,
        at + term.first * term.rows,
        term.rows,
        0,
        term.rows,
        term.last - term.first,
        whole,
        steps - whole);
  }

  /**
   * Whether the players are still where the trajectory begins, although by now it has them
   * elsewhere.
   */
  boolean haveStayed(double[] start, double steps) {
    double[] z = variables.point.z;
    int ahead = (int) Math.ceil(steps) * layout.stride;
    double moved = 0;
    double planned = 0;
    for (Agent agent : layout.agents) {
      for (int axis = 0; axis < agent.dimensions; axis++) {
        int at = agent.stateAt + axis;
        moved += Math.abs(start[at] - (agent.placed && axis < 2 ? origin[axis] : 0) - z[at]);
        planned += Math.abs(z[ahead + at] - z[at]);
      }
    }
    return moved * Math.ceil(steps) < STAYED * planned * steps;
  }

  /** row_k ← row_(k + whole + part) for the columns from..to−1, holding the last row. */
  private static void interpolate(
      double[] rows, int at, int stride, int from, int to, int last, int whole, double part) {
    for (int k = 0; k <= last; k++) {
      int early = at + Math.min(k + whole, last) * stride;
      int late = at + Math.min(k + whole + 1, last) * stride;
      for (int j = from; j < to; j++) {
        rows[at + k * stride + j] = rows[early + j] + part * (rows[late + j] - rows[early + j]);
      }
    }
  }

  /**
   * Restates the trajectory about a new origin and its headings' turns, and begins it at {@code
   * start}.
   */
  void anchor(double[] start) {
    double[] z = variables.point.z;

    for (Agent agent : layout.agents) {
      for (int axis = 0; agent.placed && axis < 2; axis++) {
        add(z, agent.stateAt + axis, origin[axis] - start[first.stateAt + axis]);
      }
      if (agent.heading >= 0) {
        int place = agent.stateAt + agent.heading;
        add(z, place, 2 * Math.PI * Math.rint((start[place] - z[place]) / (2 * Math.PI)));
      }
    }
    System.arraycopy(start, first.stateAt, origin, 0, 2);
    System.arraycopy(origin, 0, layout.origin, 0, 2);
    for (Agent agent : layout.agents) {
      for (int i = 0; i < agent.stateSize; i++) {
        double local = start[agent.stateAt + i] - layout.offset(agent, i);
        innovation[agent.stateAt + i] = local - z[agent.stateAt + i];
        z[agent.stateAt + i] = local;
      }
    }
    anchorControls(start);
  }

  /**
   * Brings the first controls within reach of the last ones applied, and has the states remember
   * each.
   */
  private void anchorControls(double[] start) {
    double[] z = variables.point.z;
    layout.limitFirstControls(start);
    variables.point.limitRates(0, 0);
    for (Agent agent : layout.rated) {
      for (int i = 0; i < agent.rates.counted.length; i++) {
        z[agent.memoryAt + i] = start[agent.memoryAt + i];
        for (int stage = layout.stride; stage < z.length; stage += layout.stride) {
          z[stage + agent.memoryAt + i] =
              z[stage - layout.stride + agent.controlAt + agent.rates.counted[i]];
        }
      }
    }
  }

  /** Replaces a player's states, which mean nothing yet, by the rollout of its controls. */
  void rollOut(Agent agent) {
    Iterate point = variables.point;
    for (int k = 0; k < layout.steps; k++) {
      Subsystem subsystem = layout.subsystems[agent.subsystem];
      point.step(subsystem, k, point.z, (k + 1) * layout.stride + subsystem.stateAt);
    }
    Arrays.fill(innovation, agent.stateAt, agent.stateAt + agent.stateSize, 0);
  }

  /**
   * Whether a player began further from the trajectory than its size, or than is as hard to make
   * up.
   */
  boolean hasJumped(Tolerances tolerances) {
    Compliance compliance = variables.compliance;
    for (Agent agent : layout.agents) {
      double size = tolerances.size(agent);
      for (int i = 0; i < agent.stateSize; i++) {
        double ease =
            i < agent.dimensions
                ? 1
                : 10 * compliance.ofState(agent, i) / compliance.ofPosition(agent);
        double gap = innovation[agent.stateAt + i];
        if (!(gap * gap <= ease * size * size)) {
          return true;
        }
      }
    }
    return false;
  }

  private void add(double[] z, int place, double amount) {
    for (int at = place; at < z.length; at += layout.stride) {
      z[at] += amount;
    }
  }
}

package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.expression.Trig;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory, and all that is evaluated along it. Player ν's augmented Lagrangian, without the
 * dynamics, is {@code cost[ν] + penalty[ν]}.
 */
public final class Iterate {
  /** With no more than this, screening costs more than it saves. */
  private static final int FEW_PLAYERS = 8;

  public final Layout layout;

  /** X and U, as {@link Layout} says. */
  public final double[] z;

  /** Each player's μ for its own dynamics into step k, at {@code k · stateSize + stateAt}. */
  public final double[] costate;

  /**
   * With coupled dynamics, by player: its gradient in every variable, and its μ for all the
   * dynamics.
   */
  public final double[][] gradientOf;

  public final double[][] costateOf;

  public final double[] memo;

  /** x, y and z of each player at each step. */
  public final double[] position;

  /** In the same places: the cosine and sine of a long player's heading. Empty if there is none. */
  public final double[] facing;

  /**
   * By player, then by step: how far along its route the nearest point is. Empty if there is no
   * route.
   */
  public final double[] progress;

  /** For each variable of z, the derivative of its owner's augmented Lagrangian. */
  public final double[] gradient;

  /** The multipliers that dual ascent would give here, laid out as {@link Multipliers#lambda}. */
  public final double[] force;

  /** For each multiplier, a term's own note of which part of its geometry acts. */
  public final int[] feature;

  /** For each term, the first and last steps at which it has curvature. */
  public final int[] firstActive;

  public final int[] lastActive;

  public final double[] cost;
  public final double[] penalty;

  /** For each player, Σ force · slack: what it could gain by taking up its constraints' slack. */
  public final double[] slack;

  /** The augmented potential, in which what two players share counts once. */
  public double potential;

  public double violation;

  /** Σ ρ₀ · violation², which is what growing penalties minimise. */
  public double infeasibility;

  /** Σ (force − λ)² / 2ρ: how far dual ascent would move. */
  public double dualChange;

  /** The deepest overlap of two round things, as a share of the distance that they must keep. */
  public double overlap;

  /** ‖G‖₁. */
  public double residual;

  /** What one more Newton step is expected to gain, in cost units. */
  public double decrement;

  /** If set, the one player who may act. Those whom it does not move keep their states. */
  @Nullable Agent soleActor;

  private View view;
  private Subsystem[] moving;
  private final Term[] terms;

  /**
   * For each player of a large game, the least and greatest x and y of its offset from the first.
   */
  private final double[] boxes;

  public Iterate(Problem problem) {
    terms = problem.terms;
    view = problem.exact;
    boxes =
        new double
            [problem.layout.agents.length > FEW_PLAYERS ? 4 * problem.layout.agents.length : 0];
    layout = problem.layout;
    moving = layout.subsystems;
    int players = layout.agents.length;
    z = new double[layout.size()];
    costate = new double[(layout.steps + 1) * layout.stateSize];
    gradientOf = new double[layout.coupled ? players : 0][layout.size()];
    costateOf = new double[gradientOf.length][costate.length];
    memo = new double[layout.steps * layout.memoStride];
    position = new double[3 * players * (layout.steps + 1)];
    facing =
        new double
            [Arrays.stream(layout.agents).anyMatch(agent -> agent.cover.discs() > 1)
                ? position.length
                : 0];
    progress =
        new double
            [Arrays.stream(layout.agents).anyMatch(agent -> agent.player.cost().route().isPresent())
                ? players * (layout.steps + 1)
                : 0];
    gradient = new double[layout.size()];
    force = new double[problem.multiplierCount];
    feature = new int[problem.multiplierCount];
    firstActive = new int[problem.terms.length];
    lastActive = new int[problem.terms.length];
    cost = new double[players];
    penalty = new double[players];
    slack = new double[players];
  }

  /** From now on it is one player's problem, in which the others stay as they are. */
  public void restrictTo(Agent agent) {
    soleActor = agent;
    moving = layout.subsystems[agent.subsystem].alone;
  }

  /** Applies one subsystem's dynamics at step k, and writes the result at {@code next[to]}. */
  public void step(Subsystem subsystem, int k, double[] next, int to) {
    int at = k * layout.stride;
    layout.environment.now = k * layout.dt;
    subsystem.dynamics.step(
        z, at + subsystem.stateAt, at + subsystem.controlAt, next, to, memo, memoAt(subsystem, k));
  }

  /** Sets the states at step k + 1 from the states and controls at step k. */
  public void advance(int k) {
    for (Subsystem subsystem : moving) {
      step(subsystem, k, z, (k + 1) * layout.stride + subsystem.stateAt);
    }
  }

  /** Sets every state after the first from the controls. */
  public void rollOut() {
    for (int k = 0; k < layout.steps; k++) {
      advance(k);
    }
  }

  /** Sets every control to the one that keeps its player going as it is. */
  public void coast() {
    for (Agent agent : layout.agents) {
      for (int k = 0; k < layout.steps; k++) {
        System.arraycopy(agent.coast, 0, z, k * layout.stride + agent.controlAt, agent.controlSize);
      }
    }
    for (int k = 0; k < layout.steps; k++) {
      limitRates(k, 0);
    }
  }

  /**
   * Cuts back each control of step k that changes faster than its limit by more than this. Step 0
   * gets no tolerance.
   */
  public void limitRates(int k, double tolerance) {
    for (Agent agent : layout.rated) {
      for (int c : agent.rates.counted) {
        int at = k * layout.stride + agent.controlAt + c;
        double rate = k == 0 ? 0 : (z[at] - z[at - layout.stride]) / layout.dt;
        double allowed = Math.max(agent.rates.min[c], Math.min(agent.rates.max[c], rate));
        double control =
            Math.abs(rate - allowed) > tolerance
                ? z[at - layout.stride] + allowed * layout.dt
                : z[at];
        z[at] = layout.clamp(k, agent.controlAt + c, control);
      }
    }
  }

  /** {@link #brakeFrom(int, double, double)}, gently. */
  public void brakeFrom(int from, double tolerance) {
    brakeFrom(from, tolerance, 0);
  }

  /**
   * Rolls out the controls before step {@code from}, then stops everyone. All keep to their rate
   * limits, within the tolerance.
   *
   * @param hardness from 0, to stop in a quarter of the horizon, to 1, as soon as the limits allow
   */
  public void brakeFrom(int from, double tolerance, double hardness) {
    layout.braking.rollOut(this, from, from + (int) ((1 - hardness) * layout.steps / 4), tolerance);
  }

  /** Brings a player's controls of step k within their limits, and those of their rates. */
  public void limit(Agent agent, int k) {
    for (int c = 0, at = k * layout.stride + agent.controlAt; c < agent.controlSize; c++, at++) {
      double before = k == 0 ? z[at] : z[at - layout.stride];
      double reached =
          Math.max(
              before + agent.rates.min[c] * layout.dt,
              Math.min(before + agent.rates.max[c] * layout.dt, z[at]));
      z[at] = layout.clamp(k, agent.controlAt + c, reached);
    }
  }

  /** Completes the dynamics' Jacobians, after every step has been taken. */
  public void linearise() {
    for (Subsystem subsystem : moving) {
      subsystem.dynamics.lineariseAll(
          z,
          subsystem.stateAt,
          subsystem.controlAt,
          layout.stride,
          memo,
          subsystem.memoAt,
          layout.memoStride);
    }
  }

  /** Replaces the states of a stage vector v by Aᵀv, and its controls by Bᵀv, at step k. */
  public void pullBack(int k, double[] v) {
    for (Subsystem subsystem : moving) {
      subsystem.jacobian.pullBack(
          memo, memoAt(subsystem, k), v, subsystem.stateAt, subsystem.controlAt);
    }
  }

  public int memoAt(Subsystem subsystem, int k) {
    return k * layout.memoStride + subsystem.memoAt;
  }

  /** Adds {@code scale · (x, y, z)} to the gradient in a player's position at step k. */
  public void push(Agent agent, int k, double scale, double x, double y, double z) {
    push(gradient, agent, k, scale, x, y, z);
  }

  /** The same, to any gradient. */
  public void push(
      double[] gradient, Agent agent, int k, double scale, double x, double y, double z) {
    int at = k * layout.stride + agent.stateAt;
    gradient[at] += scale * x;
    gradient[at + 1] += scale * y;
    if (agent.dimensions == 3) {
      gradient[at + 2] += scale * z;
    }
  }

  /** How far a player gets from where it begins, along any axis. */
  public double travel(Agent agent) {
    double furthest = 0;
    for (int at = agent.stateAt + layout.stride; at < z.length; at += layout.stride) {
      for (int axis = 0; axis < agent.dimensions; axis++) {
        furthest = Math.max(furthest, Math.abs(z[at + axis] - z[agent.stateAt + axis]));
      }
    }
    return furthest;
  }

  /** That of its last evaluation. */
  public View view() {
    return view;
  }

  /** A player's augmented Lagrangian. */
  public double merit(Agent player) {
    return cost[player.index] + penalty[player.index];
  }

  /** Whether two things overlap so deeply that they are on no side of each other in particular. */
  public boolean passesThrough() {
    return overlap > 0.5;
  }

  public double totalCost() {
    double total = 0;
    for (double own : cost) {
      total += own;
    }
    return total;
  }

  /** Σ |cost|, since users' terms may be negative. */
  public double costSize() {
    double size = 0;
    for (double own : cost) {
      size += Math.abs(own);
    }
    return size;
  }

  public boolean isFinite() {
    double sum = potential + violation + residual;
    for (int at = layout.steps * layout.stride, end = at + layout.stateSize; at < end; at++) {
      sum += z[at]; // No term need read a state that has overflowed.
    }
    return Double.isFinite(sum);
  }

  /** Readies the sums that terms add to, and the positions that they read. */
  void beginEvaluation(View next) {
    view = next;
    Arrays.fill(gradient, 0);
    for (int i = 0; i < terms.length; i++) {
      if (lastActive[i] >= 0) {
        Arrays.fill(force, terms[i].row(firstActive[i]), terms[i].row(lastActive[i] + 1), 0);
        firstActive[i] = Integer.MAX_VALUE;
        lastActive[i] = -1;
      }
    }
    Arrays.fill(cost, 0);
    Arrays.fill(penalty, 0);
    Arrays.fill(slack, 0);
    potential = 0;
    violation = 0;
    infeasibility = 0;
    dualChange = 0;
    overlap = 0;
    residual = 0;
    for (Agent agent : layout.agents) {
      int to = layout.positionAt(agent, 0);
      for (int at = agent.stateAt; at < z.length; at += layout.stride, to += 3) {
        position[to] = z[at];
        position[to + 1] = z[at + 1];
        position[to + 2] = agent.dimensions == 3 ? z[at + 2] : 0;
        if (agent.cover.discs() > 1) {
          facing[to] = Trig.cos(z[at + agent.heading]);
          facing[to + 1] = Trig.sin(z[at + agent.heading]);
        }
      }
    }
    for (int player = 0; 4 * player < boxes.length; player++) {
      bound(player, 0);
      bound(player, 1);
    }
  }

  private void bound(int player, int axis) {
    int own = layout.positionAt(layout.agents[player], 0);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int at = 3 + axis; at < 3 * (layout.steps + 1); at += 3) {
      double offset = position[own + at] - position[at];
      least = offset < least ? offset : least;
      most = offset > most ? offset : most;
    }
    boxes[4 * player + 2 * axis] = least;
    boxes[4 * player + 2 * axis + 1] = most;
  }

  /**
   * True only if two players are further apart than this at every step. Traffic that flows together
   * screens well.
   */
  public boolean staysApart(Agent one, Agent other, double distance) {
    int a = 4 * one.index;
    int b = 4 * other.index;
    return boxes.length > 0
        && (boxes[a] - boxes[b + 1] > distance
            || boxes[b] - boxes[a + 1] > distance
            || boxes[a + 2] - boxes[b + 3] > distance
            || boxes[b + 2] - boxes[a + 3] > distance);
  }

  public void copyTrajectory(double[] from) {
    System.arraycopy(from, 0, z, 0, z.length);
  }

  public void takeControls(Agent player, Iterate from) {
    for (int at = player.controlAt; at < z.length; at += layout.stride) {
      System.arraycopy(from.z, at, z, at, player.controlSize);
    }
  }
}

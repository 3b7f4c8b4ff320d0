package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.internal.dynamics.CompiledStep;
import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.dynamics.FormulaDynamics;
import dev.parley.solver.internal.dynamics.RememberingDynamics;
import dev.parley.solver.internal.expression.Binding;
import dev.parley.solver.internal.expression.EditCache;
import dev.parley.solver.internal.expression.Environment;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.expression.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Where a game's variables are. A trajectory is K + 1 stages of {@link #stride} numbers: every
 * player's state, then every player's control, subsystem by subsystem. The last stage's controls
 * are unused.
 */
public final class Layout {
  public final int steps;
  public final double dt;

  /** In the game's order. */
  public final Agent[] agents;

  public final Subsystem[] subsystems;

  /** Whether some player's controls move another: through the dynamics, or through its feedback. */
  public final boolean coupled;

  public final int stateSize;
  public final int controlSize;
  public final int stride;
  public final int memoStride;
  public final int curvatureStride;

  /**
   * The control limits by place in a stage, and then those of each of the first {@link #narrowed}
   * steps. The states' places are unused.
   */
  private double[] lower;

  private double[] upper;
  private int narrowed = 1;

  /** Whether some of those steps' controls are given. */
  private boolean pinned;

  /** The players whose controls' rates count. */
  public final Agent[] rated;

  /**
   * By place, how stiff each variable's own cost is: for a control, the scale of a pivot, and
   * positive.
   */
  public final double[] stiffness;

  /** By place, the index of the player whose variable it is. */
  public final int[] owner;

  public final Environment environment;

  /** The environment's. */
  public final double[] origin;

  /** The safety margin at each step. */
  public final double[] margin;

  private final double[] fullMargin;

  final Braking braking;

  private final Game game;

  public Layout(
      Game game,
      Scope scope,
      Environment environment,
      EditCache<CompiledStep.Key, CompiledStep> compiled) {
    this.game = game;
    this.environment = environment;
    origin = environment.origin;
    steps = game.steps();
    dt = game.dt();
    agents = new Agent[game.players().size()];
    stateSize =
        game.players().stream()
            .mapToInt(
                player ->
                    Agent.modelOrder(player.model()).length
                        + new ControlRates(player).counted.length)
            .sum();
    controlSize =
        game.players().stream().mapToInt(player -> player.model().controlNames().size()).sum();
    stride = stateSize + controlSize;
    List<List<Player>> sets = Coupling.of(game, scope);
    subsystems = new Subsystem[sets.size()];
    coupled = subsystems.length < agents.length || game.solver().method() == Method.ILQGAMES;
    int stateAt = 0;
    int controlAt = stateSize;
    int memoAt = 0;
    int curvatureAt = 0;
    for (int m = 0; m < subsystems.length; m++) {
      List<Agent> together = new ArrayList<>();
      for (Player player : sets.get(m)) {
        Agent agent = new Agent(player, dt, game.indexOf(player.id()), m, stateAt, controlAt);
        agents[agent.index] = agent;
        together.add(agent);
        stateAt += agent.stateSize;
        controlAt += agent.controlSize;
      }
      Dynamics alone = together.size() == 1 ? together.get(0).builtIn : null;
      Dynamics dynamics = alone != null ? alone : compile(together, scope, compiled);
      for (Agent agent : together) {
        agent.memoryAt = stateAt;
        stateAt += agent.rates.counted.length;
      }
      subsystems[m] = new Subsystem(withMemory(dynamics, together), together, memoAt, curvatureAt);
      curvatureAt += dynamics.sparsity().curvedRows.length;
      memoAt += subsystems[m].dynamics.memoSize();
    }
    memoStride = memoAt;
    curvatureStride = curvatureAt;
    fullMargin = margins(game);
    margin = fullMargin.clone();
    rated =
        Arrays.stream(agents).filter(agent -> agent.rates.counted.length > 0).toArray(Agent[]::new);
    lower = new double[2 * stride];
    upper = new double[2 * stride];
    stiffness = new double[stride];
    owner = new int[stride];
    for (Agent agent : agents) {
      System.arraycopy(agent.controlMin, 0, lower, agent.controlAt, agent.controlSize);
      System.arraycopy(agent.controlMax, 0, upper, agent.controlAt, agent.controlSize);
      System.arraycopy(agent.effort, 0, stiffness, agent.controlAt, agent.controlSize);
      Arrays.fill(owner, agent.stateAt, agent.stateAt + agent.stateSize, agent.index);
      Arrays.fill(owner, agent.controlAt, agent.controlAt + agent.controlSize, agent.index);
      Arrays.fill(owner, agent.memoryAt, agent.memoryAt + agent.rates.counted.length, agent.index);
    }
    widen(0);
    braking = new Braking(this, scope);
  }

  private static Dynamics withMemory(Dynamics dynamics, List<Agent> together) {
    int[] remembered =
        together.stream()
            .flatMapToInt(
                agent ->
                    Arrays.stream(agent.rates.counted)
                        .map(c -> agent.controlAt + c - together.get(0).controlAt))
            .toArray();
    return remembered.length == 0 ? dynamics : new RememberingDynamics(dynamics, remembered);
  }

  private Dynamics compile(
      List<Agent> together, Scope scope, EditCache<CompiledStep.Key, CompiledStep> compiled) {
    Set<Symbol> inputs = new LinkedHashSet<>();
    List<Node> rates = new ArrayList<>();
    Set<Integer> discrete = new HashSet<>();
    for (Agent agent : together) {
      List<Node> own = Coupling.rates(agent.player, scope);
      for (int i = 0; i < agent.stateSize; i++) {
        int inModel = agent.modelOrder[i];
        inputs.add(
            new Symbol(
                agent.player.id(),
                inModel < 0 ? String.valueOf(i) : agent.player.model().stateNames().get(inModel)));
        if (agent.discrete) {
          discrete.add(rates.size());
        }
        rates.add(inModel < 0 ? scope.graph.constant(0) : own.get(inModel));
      }
    }
    together.forEach(
        agent ->
            agent
                .player
                .model()
                .controlNames()
                .forEach(name -> inputs.add(new Symbol(agent.player.id(), name))));
    int variables = inputs.size();
    inputs.addAll(List.of(Symbol.T, Symbol.TIME));
    inputs.addAll(Node.symbols(rates));
    Program program = new Program(inputs.stream().map(scope.graph::input).toList(), rates);
    boolean stock =
        together.size() == 1 && together.get(0).player.model() instanceof Model.Quadrotor;
    CompiledStep step =
        compiled.get(
            new CompiledStep.Key(program, variables, inputs.size(), dt, discrete),
            stock ? CompiledStep::shared : CompiledStep::new);
    return new FormulaDynamics(
        step, bind(List.copyOf(inputs)), environment, together.get(0).stateAt, steps);
  }

  public Binding bind(List<Symbol> inputs) {
    return new Binding(environment, dt, inputs, this::locate);
  }

  /** An axis that a model lacks is named by its digit, and is never read. */
  public Binding.Place locate(Symbol variable) {
    Agent agent = agents[game.indexOf(variable.player())];
    int control = agent.player.model().controlNames().indexOf(variable.name());
    int state = Math.max(0, agent.component(variable.name()));
    return control >= 0
        ? new Binding.Place(agent.controlAt + control, -1)
        : new Binding.Place(agent.stateAt + state, isAxis(agent, state) ? state : -1);
  }

  private static boolean isAxis(Agent agent, int component) {
    return agent.placed && component < agent.dimensions;
  }

  private static double[] margins(Game game) {
    SafetyMargin margin = game.safetyMargin();
    double ramp = margin.rampSeconds() > 0 ? margin.rampSeconds() / game.dt() : game.steps() / 4.0;
    double[] byStep = new double[game.steps() + 1];
    for (int k = 1; k < byStep.length; k++) {
      byStep[k] = margin.distance() * Math.min(1, k / ramp);
    }
    return byStep;
  }

  /** Holds the safety margin to a length, and to nothing in the first steps. */
  public void limitMargin(double most, int waivedSteps) {
    Arrays.setAll(margin, k -> k <= waivedSteps ? 0 : Math.min(most, fullMargin[k]));
  }

  public double horizon() {
    return steps * dt;
  }

  /** The length of a trajectory. */
  public int size() {
    return (steps + 1) * stride;
  }

  /** What is added to a state component to give its value in the world. */
  public double offset(Agent agent, int component) {
    return isAxis(agent, component) ? origin[component] : 0;
  }

  /** Where a player's position at step k begins in {@link Iterate#position}. */
  public int positionAt(Agent agent, int k) {
    return 3 * (agent.index * (steps + 1) + k);
  }

  /**
   * Narrows the limits of step 0 to what the rates can reach from the last controls, which are
   * among these states.
   */
  public void limitFirstControls(double[] states) {
    for (int r = 0; r < rated.length && !pinned; r++) {
      Agent agent = rated[r];
      ControlRates rates = agent.rates;
      boolean known = Double.isFinite(rates.firstInterval);
      for (int i = 0; i < rates.counted.length; i++) {
        int c = rates.counted[i];
        double last = states[agent.memoryAt + i];
        lower[stride + agent.controlAt + c] =
            known ? agent.clamp(c, last + rates.min[c] * rates.firstInterval) : agent.controlMin[c];
        upper[stride + agent.controlAt + c] =
            known ? agent.clamp(c, last + rates.max[c] * rates.firstInterval) : agent.controlMax[c];
      }
    }
  }

  /** Makes a control of step k a given one, until {@link #unpin}. */
  public void pin(int k, int place, double control) {
    if (lower.length < (k + 2) * stride) {
      lower = Arrays.copyOf(lower, (k + 2) * stride);
      upper = Arrays.copyOf(upper, lower.length);
    }
    for (; narrowed <= k; narrowed++) {
      widen(narrowed);
    }
    lower[limitAt(k, place)] = control;
    upper[limitAt(k, place)] = control;
    pinned = true;
  }

  public void unpin() {
    pinned = false;
    narrowed = 1;
    widen(0);
  }

  private void widen(int k) {
    System.arraycopy(lower, 0, lower, (k + 1) * stride, stride);
    System.arraycopy(upper, 0, upper, (k + 1) * stride, stride);
  }

  private int limitAt(int k, int place) {
    return k < narrowed ? (k + 1) * stride + place : place;
  }

  /** The nearest control within the limits of step k. */
  public double clamp(int k, int place, double control) {
    int at = limitAt(k, place);
    if (control < lower[at]) {
      return lower[at];
    }
    return control > upper[at] ? upper[at] : control;
  }

  /** Whether a control of step k is at a limit that stops it from going down this slope. */
  public boolean blocked(int k, int place, double control, double slope) {
    int at = limitAt(k, place);
    double rounding = 1e-14 * (1 + Math.abs(control));
    return slope > 0
        ? control - rounding <= lower[at]
        : slope < 0 ? control + rounding >= upper[at] : lower[at] == upper[at];
  }

  /** Whether a control has no limit at any step. */
  public boolean isUnlimited(int place) {
    return !pinned
        && lower[limitAt(0, place)] == Double.NEGATIVE_INFINITY
        && upper[limitAt(0, place)] == Double.POSITIVE_INFINITY;
  }

  /** Whether a control of step k is well within its limits, and a change would keep it there. */
  public boolean isFree(int k, int place, double control, double change) {
    int at = limitAt(k, place);
    double room = Math.abs(change) + 1e-13 * (1 + Math.abs(control));
    return control - room > lower[at] && control + room < upper[at];
  }

  /** 1 for a control at its upper limit, −1 at its lower, and else 0. */
  public int sideOfLimit(int k, int place, double control) {
    int at = limitAt(k, place);
    return control >= upper[at] ? 1 : control <= lower[at] ? -1 : 0;
  }

  public boolean isFixed(int k, int place) {
    int at = limitAt(k, place);
    return lower[at] == upper[at];
  }

  /** The most by which a player's position differs between two trajectories, along any axis. */
  public double furthestApart(Agent agent, double[] one, double[] other) {
    double furthest = 0;
    for (int at = agent.stateAt; at < one.length; at += stride) {
      for (int axis = 0; axis < agent.dimensions; axis++) {
        furthest = Math.max(furthest, Math.abs(one[at + axis] - other[at + axis]));
      }
    }
    return furthest;
  }
}

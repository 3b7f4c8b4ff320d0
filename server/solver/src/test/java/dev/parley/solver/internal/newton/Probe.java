package dev.parley.solver.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.dynamics.Dynamics;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.Cast;
import dev.parley.solver.internal.terms.Terms;
import dev.parley.solver.testing.Games;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The tests' way into the solver's terms and Newton step, in plain arrays.
 *
 * <p>A trajectory z is K + 1 stages, each of every player's state and then every player's control.
 * A costate is K + 1 joint states.
 */
public final class Probe {
  public static final int NEIGHBOUR_STATES = 4;
  public static final int NEIGHBOUR_CONTROLS = 2;

  private final Problem problem;
  private final Layout layout;
  private final Iterate point;
  private final Multipliers multipliers;
  private final Policy policy;

  /** Starts with λ = 0, and with each term's ρ drawn from 1 to 3. */
  public Probe(Game game, Random random) {
    this(game, Cast.NOBODY, random);
  }

  /** The same among strangers. */
  public Probe(Game game, Cast cast, Random random) {
    problem = Terms.of(game, cast, new BuildCache());
    layout = problem.layout;
    point = new Iterate(problem);
    policy = Policy.joint(problem);
    multipliers = new Multipliers(problem);
    multipliers.reset(2);
    Arrays.setAll(multipliers.unitPenalty, i -> random.nextDouble(0.5, 1.5));
  }

  /** Of a player between two cars, in a game of one step. */
  public static Dynamics dynamics(Model model, double dt) {
    Random random = new Random(0);
    List<Player> players =
        List.of(
            Games.randomPlayer("before", Model.unicycle(), 0, random),
            Games.randomPlayer("own", model, 0, random),
            Games.randomPlayer("after", Model.unicycle(), 0, random));
    return Terms.of(Game.builder().steps(1).dt(dt).players(players).build(), new BuildCache())
        .layout
        .subsystems[1]
        .dynamics;
  }

  /** Changes λ by one dual ascent at z. */
  public void ascend(double[] z) {
    evaluate(z);
    multipliers.ascend(point);
  }

  /** Whether the symmetric Newton step is used. */
  public boolean hasPotential() {
    return problem.isPotentialGame();
  }

  public double potential(double[] z) {
    evaluate(z);
    return point.potential;
  }

  /** One player's augmented Lagrangian, without the dynamics. */
  public double objective(int player, double[] z) {
    evaluate(z);
    return point.cost[player] + point.penalty[player];
  }

  /** The last step at which a term is active between players. */
  int lastJoinedStep(double[] z) {
    evaluate(z);
    return Arrays.stream(problem.terms)
        .filter(term -> term.agents.length > 1)
        .mapToInt(term -> term.lastActive(point))
        .max()
        .orElse(-1);
  }

  public double violation(double[] z) {
    evaluate(z);
    return point.violation;
  }

  /** For each variable, the derivative of its owner's {@link #objective}. */
  public double[] gradient(double[] z) {
    evaluate(z);
    return point.gradient.clone();
  }

  /** The derivative of stage k of the {@link #gradient} in that stage's variables. */
  public double[][] curvature(double[] z, int k) {
    evaluate(z);
    Stage stage = new Stage(problem);
    stage.curvature = 1;
    Arrays.setAll(stage.local, place -> place);
    for (Agent agent : layout.agents) {
      for (Term term : problem.termsOf(agent)) {
        if (term.isActive(point, k)) {
          term.prepareCurvature(point);
          term.addCurvature(k, agent, point, multipliers, stage);
        }
      }
    }
    return stage.matrix;
  }

  /**
   * Computes the undamped Newton step with exact curvature.
   *
   * @param defects laid out as z, or null along a rollout
   * @return the number of groups into which the system fell
   */
  int solve(double[] z, double[] costate, double[] defects) {
    System.arraycopy(costate, 0, point.costate, 0, costate.length);
    return solve(z, defects, riccati -> riccati.configureStep(problem.exact, 1, 0, false));
  }

  /** As {@link #solve}, with pivots of either sign. */
  int solveIndefinite(double[] z, double[] defects) {
    return solve(z, defects, riccati -> riccati.configureIndefinite(problem.exact, 0));
  }

  private int solve(double[] z, double[] defects, Consumer<Riccati> configure) {
    evaluate(z);
    double[] unused = new double[layout.stride];
    for (int k = 0; k < layout.steps; k++) {
      for (Subsystem subsystem : layout.subsystems) {
        point.step(subsystem, k, unused, subsystem.stateAt);
      }
    }
    point.linearise();
    policy.regroup(problem, point);
    Riccati riccati = new Riccati(problem);
    configure.accept(riccati);
    for (int group = 0; group < policy.groups.count(); group++) {
      assertThat(riccati.solve(point, multipliers, defects, policy, group))
          .as("positive pivots")
          .isTrue();
    }
    return policy.groups.count();
  }

  /**
   * For coupled dynamics: one player's μ for all of them, to be used by the next {@link #solve}.
   */
  void setCostate(int player, double[] costate) {
    System.arraycopy(costate, 0, point.costateOf[player], 0, costate.length);
  }

  /** After {@link #solve}, sets the step's controls at stage k from its states there. */
  void steer(int k, double[] step) {
    steer(policy, layout, k, step);
  }

  static void steer(Policy policy, Layout layout, int k, double[] step) {
    Groups groups = policy.groups;
    int stage = k * layout.stride;
    for (int index = 0; index < groups.count(); index++) {
      Group group = groups.get(index);
      int gain = policy.gainsAt(group, k);
      for (int p = group.stateSize; p < group.size; p++) {
        int place = group.places[p];
        step[stage + place] = policy.feedforward[policy.controlAt(k, place)];
        for (int j = 0; j < p; j++) {
          step[stage + place] += policy.gains[gain++] * step[stage + group.places[j]];
        }
      }
    }
  }

  /** After {@link #solve} along a rollout, writes the solver's costate and returns its ‖G‖₁. */
  double residual(double[] costate) {
    new CostateSweep(layout).run(point, policy);
    System.arraycopy(point.costate, 0, costate, 0, costate.length);
    return point.residual;
  }

  private void evaluate(double[] z) {
    System.arraycopy(z, 0, point.z, 0, z.length);
    problem.evaluate(point, multipliers, problem.exact);
  }
}

package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton step δy = −H⁻¹G for one group of players, by a backward recursion on μ_k = P_k δx_k +
 * p_k:
 *
 * <pre>Q = H_k + Fᵀ P_(k+1) F,   v = g_k + Fᵀ (p_(k+1) + P_(k+1) D_k),   F = [A B]</pre>
 *
 * Eliminating the controls from Q δ = −v gives the policy at step k, and P_k and p_k. In general
 * each player has its own Q and P. When each has its own dynamics, its μ for the others' never
 * reaches δx or δu, so one P serves all, each row holding its owner's μ.
 */
final class Riccati {
  final Pivots pivots;
  private final Layout layout;
  private final StageSystem[] systems;
  private final Groups alone;
  private final Tails tails;
  private final Elimination symmetric;
  private final Elimination unsymmetric = new UnsymmetricElimination();
  private Elimination general;

  private View view;

  Riccati(Problem problem) {
    view = problem.exact;
    layout = problem.layout;
    systems = new StageSystem[layout.coupled ? layout.agents.length : 1];
    Arrays.setAll(systems, player -> new StageSystem(problem));
    pivots = new Pivots(layout);
    alone = new Groups(layout, false);
    tails = new Tails(layout);
    symmetric = new SymmetricElimination(layout.controlSize);
    general = new GeneralElimination(layout, systems);
  }

  /**
   * Chooses the matrix H for Newton steps.
   *
   * @param curvature the share of second derivatives: 0 for Gauss-Newton, 1 for Newton
   * @param damping regularisation, in multiples of each control's own weight
   * @param convexPart whether the positive diagonal of the dynamics' curvature counts in full
   *     whatever the share, since it cannot spoil a pivot
   */
  void configureStep(View view, double curvature, double damping, boolean convexPart) {
    this.view = view;
    pivots.damping = damping;
    pivots.eitherSign = false;
    pivots.clamps = view.interior == 0;
    pivots.controlScale = 0;
    for (StageSystem system : systems) {
      system.stage.curvature = curvature;
      system.stage.stiffnessPerForce = 0;
      system.convexPart = convexPart;
      system.repeats = false;
      system.stage.byFacet = false;
      system.stage.stiffening = 1;
    }
  }

  /**
   * Chooses the exact H, and lets pivots be negative: with no potential, they can be at an
   * equilibrium.
   */
  void configureIndefinite(View view, double damping) {
    configureStep(view, 1, damping, false);
    pivots.eitherSign = true;
  }

  /**
   * From now on, solves the linear-quadratic game of iLQGames: feedback strategies, and linear
   * dynamics.
   */
  void useFeedback() {
    general = new FeedbackElimination(layout, systems);
    for (StageSystem system : systems) {
      system.linear = true;
    }
  }

  /**
   * After configuring: an active-set step will follow, and will see to the limits that are crossed.
   */
  void prepareFor(StepKind kind) {
    if (kind != StepKind.PLAIN) {
      pivots.clamps = false;
      systems[0].stage.byFacet = true;
      systems[0].stage.stiffening = kind == StepKind.CONSTRAINED ? QuadraticModel.SPRING : 1;
    }
  }

  /** After configuring: the next solve is a second try, and may keep what the first computed. */
  void retry() {
    for (StageSystem system : systems) {
      system.repeats = true;
    }
  }

  /** Chooses the exact H, to test for a minimum. See {@link Stage#stiffnessPerForce}. */
  void configureTest(View view, double damping, double stiffnessPerForce, double compliance) {
    configureStep(view, 1, damping, false);
    pivots.clamps = false;
    pivots.controlScale = Math.sqrt(compliance);
    pivots.stiffnessPerForce = stiffnessPerForce;
    systems[0].stage.stiffnessPerForce = stiffnessPerForce;
  }

  /** Chooses the Gauss-Newton H of the costs alone: no constraint resists. */
  void configureUnconstrained(View view) {
    configureStep(view, 0, 0, false);
    systems[0].stage.stiffnessPerForce = Double.MIN_NORMAL;
  }

  /**
   * Fills one group's part of the policy.
   *
   * @param defects D_k = f(x_k, u_k) − x_(k+1) in the place of x_(k+1), or null along a rollout
   * @return false if a pivot was not positive, which leaves the policy unfinished
   */
  boolean solve(
      Iterate point,
      Multipliers multipliers,
      double @Nullable [] defects,
      Policy policy,
      int index) {
    Group group = policy.groups.get(index);
    if (view.isGeneral()) {
      for (Agent player : layout.agents) {
        systems[player.index].prepare(point, group, view.of(player));
      }
      return recur(point, multipliers, defects, policy, group, general, null);
    }
    systems[0].prepare(point, group, view);
    Elimination elimination =
        group.memberCount == 1 || view.hasPotential() ? symmetric : unsymmetric;
    return recur(point, multipliers, defects, policy, group, elimination, null);
  }

  /**
   * Fills the part of a solo policy in which one player acts, while all others keep their controls.
   */
  boolean solveFor(Agent player, Iterate point, Multipliers multipliers, Policy solo) {
    Group group = solo.groups.get(player.subsystem);
    systems[0].prepare(point, group, view.of(player));
    return recur(point, multipliers, null, solo, group, symmetric, player);
  }

  private boolean recur(
      Iterate point,
      Multipliers multipliers,
      double @Nullable [] defects,
      Policy policy,
      Group group,
      Elimination elimination,
      @Nullable Agent only) {
    pivots.begin(point, policy, only);
    int count = elimination == general ? systems.length : 1;
    for (int i = 0; i < count; i++) {
      systems[i].stage.defects = defects;
    }
    int joined = systems[0].lastJoined;
    if (elimination != general && group.memberCount > 2 && joined < layout.steps - 2) {
      return recurApart(point, multipliers, policy, group, joined + 1)
          && recurFrom(point, multipliers, policy, group, elimination, joined);
    }
    for (int i = 0; i < count; i++) {
      systems[i].focus(group, 0);
      systems[i].beginAtEnd(point, multipliers, group);
    }
    return recurFrom(point, multipliers, policy, group, elimination, layout.steps - 1);
  }

  /** From P and p of the step after {@code from}, back to step 0. */
  private boolean recurFrom(
      Iterate point,
      Multipliers multipliers,
      Policy policy,
      Group group,
      Elimination elimination,
      int from) {
    GroupKernel kernel = beginSweep(group, elimination);
    for (int k = from; k >= 0 && pivots.failedStep < 0; k--) {
      stepBack(
          k,
          point,
          multipliers,
          group,
          elimination,
          kernel,
          policy.gains,
          policy.gainsAt(group, k));
    }
    return pivots.failedStep < 0;
  }

  /**
   * Nothing joins the members from step {@code first} on, so there each has a recursion of its own.
   */
  private boolean recurApart(
      Iterate point, Multipliers multipliers, Policy policy, Group group, int first) {
    StageSystem system = systems[0];
    for (int k = first; k < layout.steps; k++) {
      policy.clear(group, k);
    }
    for (int i = 0, x = 0, u = group.stateSize; i < group.memberCount; i++) {
      Group own = alone.get(group.members[i].agents[0].subsystem);
      system.focus(own, i);
      system.beginAtEnd(point, multipliers, own);
      GroupKernel kernel = beginSweep(own, symmetric);
      for (int k = layout.steps - 1; k >= first; k--) {
        stepBack(k, point, multipliers, own, symmetric, kernel, tails.gains, 0);
        if (pivots.failedStep >= 0) {
          return false;
        }
        tails.placeGains(own, group, x, u, policy.gains, policy.gainsAt(group, k));
      }
      tails.keepValue(system, x, own.stateSize);
      x += own.stateSize;
      u += own.size - own.stateSize;
    }
    system.focus(group, 0);
    tails.placeValues(system, group);
    return true;
  }

  private @Nullable GroupKernel beginSweep(Group group, Elimination elimination) {
    pivots.eliminateFrom(group);
    GroupKernel kernel = elimination == symmetric ? group.kernel(layout.steps) : null;
    if (elimination == symmetric && kernel == null) {
      SymmetricElimination.mirror(systems[0].stage.matrix, group.stateSize);
    }
    return kernel;
  }

  private void stepBack(
      int k,
      Iterate point,
      Multipliers multipliers,
      Group group,
      Elimination elimination,
      @Nullable GroupKernel kernel,
      double[] gains,
      int gainsAt) {
    for (int i = 0; i < (elimination == general ? systems.length : 1); i++) {
      systems[i].stepBack(k, point, multipliers, group, elimination, kernel);
    }
    pivots.atStep(k);
    if (kernel == null) {
      eliminateControls(group, elimination, gains, gainsAt);
    } else {
      kernel.eliminate(systems[0].stage.matrix, systems[0].v, pivots, gains, gainsAt);
    }
  }

  private void eliminateControls(
      Group group, Elimination elimination, double[] gains, int gainsAt) {
    elimination.begin();
    for (int p = group.size - 1; p >= group.stateSize; p--) {
      StageSystem system = systems[elimination == general ? layout.owner[group.places[p]] : 0];
      double[][] q = system.stage.matrix;
      elimination.completeRow(q, p);
      double[] row = q[p];
      double feedback = pivots.choose(p, row[p], system.v[p]);
      for (int j = 0, at = gainsAt + group.gainsBefore(p); j < p; j++) {
        gains[at + j] = -feedback * row[j];
      }
      elimination.eliminate(q, system.v, p, pivots.step(), feedback);
    }
    elimination.finish(systems[0].stage.matrix, group.stateSize);
  }

  /** The merit's derivative in α, by the model of the last step. */
  double slope() {
    return pivots.slope;
  }

  /** What the whole of the last step gains, by its model. */
  double expectedGain() {
    return -(pivots.slope + 0.5 * pivots.bend);
  }

  /** After a failed solve, makes the policy a direction of curvature that is not positive. */
  void aimDownhill(Policy policy, int group) {
    policy.isolate(policy.groups.get(group), pivots.failedStep, pivots.failedVariable);
  }
}

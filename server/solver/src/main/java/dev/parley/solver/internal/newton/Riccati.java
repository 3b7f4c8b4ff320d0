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
 *
 * <p>A control whose step would cross a limit is held at that limit, and gets no feedback.
 */
final class Riccati {
  /** A pivot below this share of its control's own weight counts as zero. */
  private static final double LEAST_PIVOT = 1e-6;

  private final Layout layout;
  private final StageSystem[] systems;
  private final Elimination symmetric;
  private final Elimination unsymmetric = new UnsymmetricElimination();
  private Elimination general;

  private View view;

  /** For a test: by control and step, those that stay as they are. */
  final boolean[] frozen;

  /** For a test: √compliance of the player's position, which gives its controls a length. */
  private double controlScale;

  /** Whether a control whose step would cross a limit is held there. */
  private boolean clamps;

  private double damping;
  private boolean eitherSign;
  private double slope;
  private double bend;
  private double imbalance;
  private int failedStep;
  private int failedVariable;
  private boolean singular;

  Riccati(Problem problem) {
    view = problem.exact;
    layout = problem.layout;
    systems = new StageSystem[layout.coupled ? layout.agents.length : 1];
    Arrays.setAll(systems, player -> new StageSystem(problem));
    frozen = new boolean[layout.steps * layout.controlSize];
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
    this.damping = damping;
    eitherSign = false;
    clamps = view.interior == 0;
    controlScale = 0;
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
    eitherSign = true;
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
      clamps = false;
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
    clamps = false;
    controlScale = Math.sqrt(compliance);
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
      int group) {
    Groups groups = policy.groups;
    if (view.isGeneral()) {
      for (Agent player : layout.agents) {
        systems[player.index].begin(point, multipliers, groups, group, view.of(player));
      }
      return recur(point, multipliers, defects, policy, group, general, null);
    }
    boolean alone = groups.firstMember(group + 1) - groups.firstMember(group) == 1;
    systems[0].begin(point, multipliers, groups, group, view);
    return recur(
        point,
        multipliers,
        defects,
        policy,
        group,
        alone || view.hasPotential() ? symmetric : unsymmetric,
        null);
  }

  /**
   * Fills the part of a solo policy in which one player acts, while all others keep their controls.
   */
  boolean solveFor(Agent player, Iterate point, Multipliers multipliers, Policy solo) {
    systems[0].begin(point, multipliers, solo.groups, player.subsystem, view.of(player));
    return recur(point, multipliers, null, solo, player.subsystem, symmetric, player);
  }

  private boolean recur(
      Iterate point,
      Multipliers multipliers,
      double @Nullable [] defects,
      Policy policy,
      int group,
      Elimination elimination,
      @Nullable Agent only) {
    slope = 0;
    bend = 0;
    imbalance = 0;
    int count = elimination == general ? systems.length : 1;
    for (int i = 0; i < count; i++) {
      systems[i].stage.defects = defects;
    }
    for (int k = layout.steps - 1; k >= 0; k--) {
      for (int i = 0; i < count; i++) {
        if (defects != null) {
          systems[i].addDefects(k, defects, policy.groups, group);
        }
        systems[i].pullBack(k, point, policy.groups, group, elimination);
        systems[i].addTerms(k, point, multipliers, policy.groups, group);
      }
      if (!eliminateControls(k, point, policy, group, elimination, only)) {
        return false;
      }
    }
    return true;
  }

  /** The merit's derivative in α, by the model of the last step. */
  double slope() {
    return slope;
  }

  /** What the whole of the last step gains, by its model. */
  double expectedGain() {
    return -(slope + 0.5 * bend);
  }

  /** The sum of the magnitudes of the slopes that the last step answered. */
  double imbalance() {
    return imbalance;
  }

  /** After a failed solve, whether the pivot was zero rather than negative. */
  boolean wasSingular() {
    return singular;
  }

  /** After a failed solve, makes the policy a direction of curvature that is not positive. */
  void aimDownhill(Policy policy, int group) {
    policy.isolate(group, failedStep, failedVariable);
  }

  private boolean eliminateControls(
      int k,
      Iterate point,
      Policy policy,
      int group,
      Elimination elimination,
      @Nullable Agent only) {
    Groups groups = policy.groups;
    int n = groups.stateSize(group);
    elimination.begin();
    for (int p = groups.size(group) - 1; p >= n; p--) {
      int place = groups.places[groups.firstVariable(group) + p];
      StageSystem system = systems[elimination == general ? layout.owner[place] : 0];
      double[][] q = system.stage.matrix;
      double[] v = system.v;
      elimination.completeRow(q, p);
      double control = point.z[k * layout.stride + place];
      double weight = layout.stiffness[place];
      double pivot = q[p][p] + damping * weight;
      boolean idle = only != null && layout.owner[place] != only.index;
      boolean blocked = layout.blocked(k, place, control, v[p]);
      boolean held = idle || blocked;
      if (controlScale > 0 && !idle) {
        // As a constraint does in a test, a limit holds in proportion to its force.
        idle = frozen[policy.controlAt(k, place)] || layout.isFixed(k, place);
        held = idle;
        pivot +=
            blocked
                ? Math.abs(v[p]) * system.stage.stiffnessPerForce * controlScale * Math.sqrt(weight)
                : 0;
      }
      if (held) {
        pivot = Math.max(pivot, weight);
      } else if (!((eitherSign ? Math.abs(pivot) : pivot) > LEAST_PIVOT * weight)) {
        failedStep = k;
        failedVariable = p;
        singular = Math.abs(pivot) <= LEAST_PIVOT * weight;
        return false;
      }
      double inverse = 1 / pivot;
      double step = idle || blocked ? 0 : -v[p] * inverse;
      double allowed = layout.clamp(k, place, control + step);
      if (allowed != control + step && (clamps || controlScale > 0)) {
        held |= clamps;
        step = allowed - control;
      }
      slope -= Math.abs(step * v[p]);
      imbalance += step == 0 ? 0 : Math.abs(v[p]);
      bend += step * step * Math.abs(pivot);
      policy.feedforward[policy.controlAt(k, place)] = step;
      policy.inversePivot[policy.controlAt(k, place)] = Math.abs(inverse);
      policy.held[policy.controlAt(k, place)] = held;
      double feedback = held ? 0 : inverse;
      double[] row = q[p];
      int at = policy.gainsAt(group, k) + Policy.gainCount(n, p);
      for (int j = 0; j < p; j++) {
        policy.gains[at + j] = -feedback * row[j];
      }
      elimination.eliminate(q, v, p, step, feedback);
    }
    elimination.finish(systems[0].stage.matrix, n);
    return true;
  }
}

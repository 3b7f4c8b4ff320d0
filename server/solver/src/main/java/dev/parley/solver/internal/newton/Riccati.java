package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton step δy = −H⁻¹G for one group of players who each have their own dynamics, by a
 * backward recursion on μ_k = P_k δx_k + p_k:
 *
 * <pre>Q = H_k + Fᵀ P_(k+1) F,   v = g_k + Fᵀ (p_(k+1) + P_(k+1) D_k),   F = [A B]</pre>
 *
 * Eliminating the controls from Q δ = −v gives the policy at step k, and P_k and p_k. A player's μ
 * for the others' dynamics never reaches δx or δu, so each row of P holds its owner's μ alone.
 *
 * <p>A control whose step would cross a limit is held at that limit, and gets no feedback.
 */
public final class Riccati {
  /** A pivot below this share of its control's own weight counts as not positive. */
  private static final double LEAST_PIVOT = 1e-6;

  private final Problem problem;
  private final Layout layout;
  private final Stage stage;
  private final Elimination symmetric;
  private final Elimination unsymmetric = new UnsymmetricElimination();
  private final double[] v;
  private final double[] mu;
  private final Term[] activeTerms;
  private final Body[] activeOwners;
  private final double[][] ownCurvature;
  private int activeCount;

  private double damping;
  private boolean convexPart;
  private double slope;
  private double bend;
  private int failedStep;
  private int failedVariable;

  public Riccati(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    stage = new Stage(layout);
    symmetric = new SymmetricElimination(layout.controlSize);
    v = new double[layout.stride];
    mu = new double[layout.stateSize];
    int largest =
        Arrays.stream(layout.bodies).mapToInt(b -> b.stateSize + b.controlSize).max().orElse(0);
    ownCurvature = new double[largest][largest];
    int shares = Arrays.stream(problem.terms).mapToInt(term -> term.bodies.length).sum();
    activeTerms = new Term[shares];
    activeOwners = new Body[shares];
  }

  /**
   * Chooses the matrix H for Newton steps.
   *
   * @param curvature the share of second derivatives: 0 for Gauss-Newton, 1 for Newton
   * @param damping regularisation, in multiples of each control's own weight
   * @param convexPart whether the positive diagonal of the dynamics' curvature counts in full
   *     whatever the share, since it cannot spoil a pivot
   */
  public void configureStep(double curvature, double damping, boolean convexPart) {
    stage.curvature = curvature;
    stage.grip = 0;
    this.damping = damping;
    this.convexPart = convexPart;
  }

  /** Chooses the exact H, to test for a minimum. See {@link Stage#grip}. */
  public void configureTest(double damping, double grip) {
    configureStep(1, damping, false);
    stage.grip = grip;
  }

  /** Chooses the Gauss-Newton H of the costs alone: so feeble a grip that no constraint resists. */
  public void configureUnconstrained() {
    configureStep(0, 0, false);
    stage.grip = Double.MIN_NORMAL;
  }

  /**
   * Fills one group's part of the policy.
   *
   * @param defects D_k = f(x_k, u_k) − x_(k+1) in the place of x_(k+1), or null along a rollout
   * @return false if a pivot was not positive, which leaves the policy unfinished
   */
  public boolean solve(
      Iterate point,
      Multipliers multipliers,
      double @Nullable [] defects,
      Policy policy,
      int group) {
    Groups groups = policy.groups;
    boolean alone = groups.firstMember(group + 1) - groups.firstMember(group) == 1;
    Elimination elimination = alone || problem.hasPotential() ? symmetric : unsymmetric;
    int n = groups.stateSize(group);
    select(point, groups, group);
    for (int i = 0; i < n; i++) {
      Arrays.fill(stage.matrix[i], 0, n, 0);
      v[i] = 0;
    }
    addTerms(layout.steps, point, multipliers, groups, group);
    for (int k = layout.steps - 1; k >= 0; k--) {
      if (defects != null) {
        addDefects(k, defects, groups, group);
      }
      pullBack(k, point, groups, group, elimination);
      addTerms(k, point, multipliers, groups, group);
      if (!eliminateControls(k, point, policy, group, elimination)) {
        return false;
      }
    }
    return true;
  }

  /** The merit's derivative in α, by the model of the last step. */
  public double slope() {
    return slope;
  }

  /** What the whole of the last step gains, by its model. */
  public double expectedGain() {
    return -(slope + 0.5 * bend);
  }

  /**
   * After a failed {@link #solve}, makes the policy a direction of curvature that is not positive.
   */
  public void aimDownhill(Policy policy, int group) {
    policy.isolate(group, failedStep, failedVariable);
  }

  private void select(Iterate point, Groups groups, int group) {
    slope = 0;
    bend = 0;
    Arrays.fill(stage.local, -1);
    for (int j = 0; j < groups.size(group); j++) {
      stage.local[groups.places[groups.firstVariable(group) + j]] = j;
    }
    activeCount = 0;
    for (int i = groups.firstMember(group); i < groups.firstMember(group + 1); i++) {
      for (Term term : problem.termsOf(groups.members[i])) {
        if (term.isActive(point)) {
          activeTerms[activeCount] = term;
          activeOwners[activeCount++] = groups.members[i];
        }
      }
    }
  }

  /** p ← p + P D. */
  private void addDefects(int k, double[] defects, Groups groups, int group) {
    int n = groups.stateSize(group);
    int first = groups.firstVariable(group);
    for (int i = 0; i < n; i++) {
      double[] row = stage.matrix[i];
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += row[j] * defects[(k + 1) * layout.stride + groups.places[first + j]];
      }
      v[i] += sum;
    }
  }

  /** Q ← Fᵀ P F + ∇²(μᵀf) and v ← Fᵀ p, player by player, since F is block diagonal. */
  private void pullBack(int k, Iterate point, Groups groups, int group, Elimination elimination) {
    double[][] q = stage.matrix;
    int end = groups.firstMember(group + 1);
    for (int i = groups.firstMember(group); i < end; i++) {
      Body body = groups.members[i];
      int x = stage.local[body.stateAt];
      int u = stage.local[body.controlAt];
      body.dynamics.pullBack(point.memo, point.memoAt(body, k), v, x, u);
      body.dynamics.pullBackColumns(
          point.memo, point.memoAt(body, k), q, groups.stateSize(group), x, u);
    }
    for (int i = groups.firstMember(group); i < end; i++) {
      Body body = groups.members[i];
      int x = stage.local[body.stateAt];
      int u = stage.local[body.controlAt];
      int memo = point.memoAt(body, k);
      body.dynamics.pullBackRows(
          point.memo, memo, q, elimination.firstRow(x), groups.size(group), x, u);
      if (stage.curvature != 0 || convexPart) {
        System.arraycopy(
            point.costate, (k + 1) * layout.stateSize + body.stateAt, mu, 0, body.stateSize);
        addDynamicsCurvature(body, point.memo, memo, x, u);
      }
    }
  }

  private void addDynamicsCurvature(Body body, double[] memo, int at, int x, int u) {
    if (stage.curvature == 1) {
      body.dynamics.addCurvature(memo, at, mu, stage.matrix, x, u);
      return;
    }
    int n = body.stateSize;
    int size = n + body.controlSize;
    body.dynamics.addCurvature(memo, at, mu, ownCurvature, 0, n);
    for (int i = 0; i < size; i++) {
      double[] own = ownCurvature[i];
      int place = i < n ? x + i : u + i - n;
      double[] row = stage.matrix[place];
      if (convexPart && own[i] > 0) {
        row[place] += (1 - stage.curvature) * own[i];
      }
      for (int j = 0; j < size; j++) {
        row[j < n ? x + j : u + j - n] += stage.curvature * own[j];
        own[j] = 0;
      }
    }
  }

  /** Q ← Q + H_k and v ← v + g_k. */
  private void addTerms(int k, Iterate point, Multipliers multipliers, Groups groups, int group) {
    for (int i = 0; i < activeCount; i++) {
      if (activeTerms[i].isActive(point, k)) {
        activeTerms[i].addCurvature(k, activeOwners[i], point, multipliers, stage);
      }
    }
    int first = groups.firstVariable(group);
    for (int j = 0, size = groups.size(group); j < size; j++) {
      v[j] += point.gradient[k * layout.stride + groups.places[first + j]];
    }
  }

  private boolean eliminateControls(
      int k, Iterate point, Policy policy, int group, Elimination elimination) {
    double[][] q = stage.matrix;
    Groups groups = policy.groups;
    int n = groups.stateSize(group);
    elimination.begin();
    for (int p = groups.size(group) - 1; p >= n; p--) {
      elimination.completeRow(q, p);
      int place = groups.places[groups.firstVariable(group) + p];
      double control = point.z[k * layout.stride + place];
      double pivot = q[p][p] + damping * layout.effort[place];
      boolean held = layout.blocked(place, control, v[p]);
      if (held) {
        pivot = Math.max(pivot, layout.effort[place]);
      } else if (!(pivot > LEAST_PIVOT * layout.effort[place])) {
        failedStep = k;
        failedVariable = p;
        return false;
      }
      double inverse = 1 / pivot;
      double step = -v[p] * inverse;
      double allowed = layout.clamp(place, control + step);
      if (allowed != control + step) {
        held = true;
        step = allowed - control;
      }
      slope += step * v[p];
      bend += step * step * pivot;
      policy.feedforward[policy.controlAt(k, place)] = step;
      policy.inversePivot[policy.controlAt(k, place)] = inverse;
      double feedback = held ? 0 : inverse;
      double[] row = q[p];
      int at = policy.gainsAt(group, k) + Policy.gainCount(n, p);
      for (int j = 0; j < p; j++) {
        policy.gains[at + j] = -feedback * row[j];
      }
      elimination.eliminate(q, v, p, step, feedback);
    }
    elimination.finish(q, n);
    return true;
  }
}

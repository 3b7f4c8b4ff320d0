package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.dynamics.Curvatures;
import dev.parley.solver.internal.dynamics.Sparsity;
import dev.parley.solver.internal.kernel.Fma;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Problem;
import dev.parley.solver.internal.problem.Stage;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Q and v of the recursion, for one group: of each row's owner, or all of one player's viewpoint.
 * Between stages, P and p are in the states' rows and columns.
 */
final class StageSystem {
  // The shares: on each second derivative h of the dynamics, and on h + |h| along the diagonal.
  static final int WHOLE = 0;
  static final int CONVEX = 1;

  final Stage stage;
  final double[] v;

  /** Whether the positive diagonal of the dynamics' curvature counts in full. */
  boolean convexPart;

  /** Whether the last sweep was of the same group and point, with no less curvature. */
  boolean repeats;

  /** Whether the dynamics' curvature is left out. */
  boolean linear;

  private final Problem problem;
  private final Layout layout;
  private final Curvatures curvatures;
  private final double[] shares = new double[2];

  private final double[] diagonals;

  // The active terms whose curvature is not constant, once for each of their players in the group.
  private final Term[] activeTerms;
  private final Agent[] activeOwners;
  private final int[] firstActive;
  private final int[] lastActive;
  private int activeCount;

  /** By member of the group, where its active terms begin. */
  private final int[] termsFrom;

  // The active terms of those whose system it now is.
  private int firstTerm;
  private int endTerm;

  /** The last step at which an active term joins two of the group's members, or −1. */
  int lastJoined;

  private double[] gradient = {};

  StageSystem(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    stage = new Stage(problem);
    v = stage.vector;
    curvatures =
        new Curvatures(
            layout.steps,
            layout.stride,
            layout.stateSize,
            layout.memoStride,
            layout.curvatureStride);
    diagonals = problem.diagonals;
    int owners = Arrays.stream(problem.terms).mapToInt(term -> term.agents.length).sum();
    activeTerms = new Term[owners];
    activeOwners = new Agent[owners];
    firstActive = new int[owners];
    lastActive = new int[owners];
    termsFrom = new int[layout.subsystems.length + 1];
  }

  /** Readies a sweep of the group. */
  void prepare(Iterate point, Group group, View view) {
    stage.view = view;
    Agent player = view.viewpoint;
    gradient = player == null ? point.gradient : point.gradientOf[player.index];
    locate(group);
    lastJoined = -1;

    activeCount = 0;
    for (int i = 0; i < group.memberCount; i++) {
      for (Agent agent : group.members[i].agents) {
        selectTerms(point, agent);
      }
      termsFrom[i + 1] = activeCount;
    }
    curve(point, group, player == null ? point.costate : point.costateOf[player.index]);
  }

  private void locate(Group group) {
    Arrays.fill(stage.local, -1);
    for (int j = 0; j < group.size; j++) {
      stage.local[group.places[j]] = j;
    }
  }

  /**
   * Becomes the system of some members of the prepared group, which are {@code part}, with P = 0.
   */
  void focus(Group part, int firstMember) {
    locate(part);
    firstTerm = termsFrom[firstMember];
    endTerm = termsFrom[firstMember + part.memberCount];
    for (int i = 0; i < part.stateSize; i++) {
      Arrays.fill(stage.matrix[i], 0, part.stateSize, 0);
      v[i] = 0;
    }
  }

  /** After {@link #focus}: P and p of the last step. */
  void beginAtEnd(Iterate point, Multipliers multipliers, Group part) {
    addOwn(layout.steps, part, part.stateSize);
    addTerms(layout.steps, point, multipliers);
  }

  private void curve(Iterate point, Group group, double[] costate) {
    shares[WHOLE] = stage.curvature;
    shares[CONVEX] = convexPart ? 0.5 * (1 - stage.curvature) : 0;
    if (linear || (stage.curvature == 0 && !convexPart)) {
      Arrays.fill(curvatures.entries, 0);
    } else if (!repeats) {
      curvatures.along(point.z, point.memo, costate);
      for (int i = 0; i < group.memberCount; i++) {
        Subsystem member = group.members[i];
        curvatures.compute(member.dynamics, member.stateAt, member.memoAt, member.curvatureAt);
      }
    }
  }

  private void selectTerms(Iterate point, Agent agent) {
    Agent viewpoint = stage.view.viewpoint;
    for (Term term : problem.termsOf(agent)) {
      if (term.isActive(point)
          && !term.isConstant
          && (viewpoint == null || term.weightFor(viewpoint) != 0)) {
        // The first of its players that is in the group readies it for all.
        int leader = 0;
        while (stage.local[term.agents[leader].stateAt] < 0) {
          leader++;
        }
        if (term.agents[leader] == agent) {
          term.prepareCurvature(point);
        }
        if (term.agents.length > 1) {
          lastJoined = Math.max(lastJoined, term.lastActive(point));
        }
        firstActive[activeCount] = term.firstActive(point);
        lastActive[activeCount] = term.lastActive(point);
        activeTerms[activeCount] = term;
        activeOwners[activeCount++] = agent;
      }
    }
  }

  /** From P and p of step k + 1 to Q and v of step k, with a kernel if there is one. */
  void stepBack(
      int k,
      Iterate point,
      Multipliers multipliers,
      Group group,
      Elimination elimination,
      @Nullable GroupKernel kernel) {
    double[] defects = stage.defects;
    if (kernel == null) {
      if (defects != null) {
        addDefects(k, defects, group);
      }
      pullBack(k, point, group, elimination);
    } else {
      if (defects != null) {
        kernel.addDefects(group.places, stage.matrix, v, defects, (k + 1) * layout.stride);
      }
      kernel.pullBack(
          group.places,
          group.memoAt,
          group.curvatureAt,
          stage.matrix,
          v,
          point.memo,
          k * layout.memoStride,
          curvatures.entries,
          k * layout.curvatureStride,
          shares,
          gradient,
          diagonals,
          k * layout.stride);
    }
    addTerms(k, point, multipliers);
  }

  /** p ← p + P D. */
  private void addDefects(int k, double[] defects, Group group) {
    for (int i = 0; i < group.stateSize; i++) {
      double[] row = stage.matrix[i];
      double sum = v[i];
      for (int j = 0; j < group.stateSize; j++) {
        sum = Fma.of(row[j], defects[(k + 1) * layout.stride + group.places[j]], sum);
      }
      v[i] = sum;
    }
  }

  /** Q ← Fᵀ P F + ∇²(μᵀf) and v ← Fᵀ p + g, subsystem by subsystem, since F is block diagonal. */
  private void pullBack(int k, Iterate point, Group group, Elimination elimination) {
    double[][] q = stage.matrix;
    group.pullBack(point, k, v);
    for (int i = 0, x = 0, u = group.stateSize; i < group.memberCount; i++) {
      Subsystem member = group.members[i];
      member.jacobian.pullBackColumns(
          point.memo, point.memoAt(member, k), q, group.stateSize, x, u);
      x += member.stateSize;
      u += member.controlSize;
    }
    for (int i = 0, x = 0, u = group.stateSize; i < group.memberCount; i++) {
      Subsystem member = group.members[i];
      member.jacobian.pullBackRows(
          point.memo, point.memoAt(member, k), q, elimination.firstRow(x), group.size, x, u);
      addCurvature(member.jacobian.sparsity, k * layout.curvatureStride + member.curvatureAt, x, u);
      x += member.stateSize;
      u += member.controlSize;
    }
    addOwn(k, group, group.size);
  }

  private void addCurvature(Sparsity sparsity, int at, int x, int u) {
    int n = sparsity.states;
    for (int e = 0; e < sparsity.curvedRows.length; e++) {
      int i = sparsity.curvedRows[e] + (sparsity.curvedRows[e] < n ? x : u - n);
      int j = sparsity.curvedColumns[e] + (sparsity.curvedColumns[e] < n ? x : u - n);
      double second = curvatures.entries[at + e];
      double[][] q = stage.matrix;
      q[i][j] = Fma.of(shares[WHOLE], second, q[i][j]);
      q[j][i] =
          i == j
              ? Fma.of(shares[CONVEX], second + Math.abs(second), q[i][i])
              : Fma.of(shares[WHOLE], second, q[j][i]);
    }
  }

  /** Adds g_k and the diagonal terms, for the first so many variables. */
  private void addOwn(int k, Group group, int count) {
    for (int j = 0; j < count; j++) {
      v[j] += gradient[k * layout.stride + group.places[j]];
      stage.matrix[j][j] += diagonals[k * layout.stride + group.places[j]];
    }
  }

  /** Q ← Q + H_k. */
  private void addTerms(int k, Iterate point, Multipliers multipliers) {
    for (int i = firstTerm; i < endTerm; i++) {
      if (firstActive[i] <= k && k <= lastActive[i]) {
        activeTerms[i].addCurvature(k, activeOwners[i], point, multipliers, stage);
      }
    }
  }
}

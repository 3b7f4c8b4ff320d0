package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.dynamics.Curvature;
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

/**
 * Q and v of the recursion, for one group: of each row's owner, or all of one player's viewpoint.
 * Between stages, P and p are in the states' rows and columns.
 */
final class StageSystem {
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
  private final Curvature[] curvatures;
  private final double[] mu;
  private final double[][] ownCurvature;
  private final Term[] activeTerms;
  private final Agent[] activeOwners;
  private int activeCount;

  private double[] gradient = {};
  private double[] costate = {};

  StageSystem(Problem problem) {
    this.problem = problem;
    layout = problem.layout;
    stage = new Stage(problem);
    v = stage.vector;
    mu = new double[layout.stateSize];
    curvatures =
        Arrays.stream(layout.subsystems)
            .map(subsystem -> subsystem.dynamics.newCurvature())
            .toArray(Curvature[]::new);
    int largest =
        Arrays.stream(layout.subsystems)
            .mapToInt(subsystem -> subsystem.stateSize + subsystem.controlSize)
            .max()
            .orElse(0);
    ownCurvature = new double[largest][largest];
    int shares = Arrays.stream(problem.terms).mapToInt(term -> term.agents.length).sum();
    activeTerms = new Term[shares];
    activeOwners = new Agent[shares];
  }

  /** Starts at the last step. */
  void begin(Iterate point, Multipliers multipliers, Groups groups, int group, View view) {
    stage.view = view;
    Agent player = view.viewpoint;
    gradient = player == null ? point.gradient : point.gradientOf[player.index];
    costate = player == null ? point.costate : point.costateOf[player.index];
    Arrays.fill(stage.local, -1);
    for (int j = 0; j < groups.size(group); j++) {
      stage.local[groups.places[groups.firstVariable(group) + j]] = j;
    }
    activeCount = 0;
    for (int i = groups.firstMember(group); i < groups.firstMember(group + 1); i++) {
      for (Agent agent : groups.members[i].agents) {
        selectTerms(point, agent);
      }
      if (!repeats && curves()) {
        curvatures[groups.members[i].agents[0].subsystem].prepare(
            point.z, layout.stride, costate, layout.stateSize);
      }
    }
    int n = groups.stateSize(group);
    for (int i = 0; i < n; i++) {
      Arrays.fill(stage.matrix[i], 0, n, 0);
      v[i] = 0;
    }
    addTerms(layout.steps, point, multipliers, groups, group);
  }

  private boolean curves() {
    return !linear && (stage.curvature != 0 || convexPart);
  }

  private void selectTerms(Iterate point, Agent agent) {
    Agent viewpoint = stage.view.viewpoint;
    for (Term term : problem.termsOf(agent)) {
      if (term.isActive(point) && (viewpoint == null || term.weightFor(viewpoint) != 0)) {
        // The first of its players that is in the group readies it for all.
        int leader = 0;
        while (stage.local[term.agents[leader].stateAt] < 0) {
          leader++;
        }
        if (term.agents[leader] == agent) {
          term.prepareCurvature(point);
        }
        activeTerms[activeCount] = term;
        activeOwners[activeCount++] = agent;
      }
    }
  }

  /** p ← p + P D. */
  void addDefects(int k, double[] defects, Groups groups, int group) {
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

  /** Q ← Fᵀ P F + ∇²(μᵀf) and v ← Fᵀ p, subsystem by subsystem, since F is block diagonal. */
  void pullBack(int k, Iterate point, Groups groups, int group, Elimination elimination) {
    double[][] q = stage.matrix;
    int end = groups.firstMember(group + 1);
    for (int i = groups.firstMember(group); i < end; i++) {
      Subsystem subsystem = groups.members[i];
      int x = stage.local[subsystem.stateAt];
      int u = controlsOf(subsystem);
      subsystem.dynamics.pullBack(point.memo, point.memoAt(subsystem, k), v, x, u);
      subsystem.dynamics.pullBackColumns(
          point.memo, point.memoAt(subsystem, k), q, groups.stateSize(group), x, u);
    }
    for (int i = groups.firstMember(group); i < end; i++) {
      Subsystem subsystem = groups.members[i];
      int x = stage.local[subsystem.stateAt];
      int u = controlsOf(subsystem);
      int memo = point.memoAt(subsystem, k);
      subsystem.dynamics.pullBackRows(
          point.memo, memo, q, elimination.firstRow(x), groups.size(group), x, u);
      if (curves()) {
        System.arraycopy(
            costate, (k + 1) * layout.stateSize + subsystem.stateAt, mu, 0, subsystem.stateSize);
        addDynamicsCurvature(k, subsystem, point.memo, memo, x, u);
      }
    }
  }

  private int controlsOf(Subsystem subsystem) {
    return subsystem.controlSize == 0 ? 0 : stage.local[subsystem.controlAt];
  }

  private void addDynamicsCurvature(
      int k, Subsystem subsystem, double[] memo, int at, int x, int u) {
    Curvature curvature = curvatures[subsystem.agents[0].subsystem];
    if (stage.curvature == 1) {
      curvature.addCurvature(k, memo, at, mu, stage.matrix, x, u);
      return;
    }
    int n = subsystem.stateSize;
    int size = n + subsystem.controlSize;
    curvature.addCurvature(k, memo, at, mu, ownCurvature, 0, n);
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
  void addTerms(int k, Iterate point, Multipliers multipliers, Groups groups, int group) {

    for (int i = 0; i < activeCount; i++) {
      if (activeTerms[i].isActive(point, k)) {
        activeTerms[i].addCurvature(k, activeOwners[i], point, multipliers, stage);
      }
    }

    int first = groups.firstVariable(group);
    for (int j = 0, size = groups.size(group); j < size; j++) {
      v[j] += gradient[k * layout.stride + groups.places[first + j]];
    }
  }
}

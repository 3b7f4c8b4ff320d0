package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that a Newton step heeds, each with its gradient a carried back through the
 * step's feedback law. With H⁻¹ = L Lᵀ, a row's response is Lᵀa, so that aᵀH⁻¹b is a dot product.
 * It is needed only within a step, so each thread has one.
 */
final class WorkingSet {
  /** In the place of a term, for a control's limit. Its side is then ± its place. */
  static final int LIMIT = -1;

  private static final int MOST_ROWS = 160;

  /** Bounds a thread's memory, in doubles. */
  private static final int MOST_RESPONSES = 1 << 19;

  private static final ThreadLocal<WorkingSet> OF_THREAD = ThreadLocal.withInitial(WorkingSet::new);

  /** One {@link Facet} of a term at one step, or one limit. */
  static final class Row {
    int term;
    int step;
    int side;
    double value;
    double force;
    double lambda;
    double rho;
    boolean stiff;
    boolean equality;
    double first;
    double second;

    /** aᵀδz for the step that heeds no row. */
    double unheeded;

    /** Whether its spring is still in H, and at which aᵀδz that is at rest. */
    boolean sprung;

    double anchor;
    double multiplier;

    /** Where its response begins, and how many controls come no later than it. */
    int at;

    int length;
  }

  final Row[] rows = new Row[MOST_ROWS];
  final double[][] products = new double[MOST_ROWS][MOST_ROWS];
  final DualProblem dual = new DualProblem(MOST_ROWS);
  final Facet facet = new Facet();
  int count;
  double[] responses = {};

  /** For each control at each step: 1 / √pivot, or 0 if it is held; and the first feedforward. */
  double[] scales = {};

  double[] unheeded = {};
  private double[] defects = {};
  private boolean hasDefects;
  private double[] v = {};
  private int used;

  private WorkingSet() {
    Arrays.setAll(rows, i -> new Row());
  }

  static WorkingSet ofThread() {
    return OF_THREAD.get();
  }

  void begin(Layout layout, Policy policy, double @Nullable [] gaps) {
    count = 0;
    used = 0;
    int controls = policy.feedforward.length;
    scales = atLeast(scales, controls);
    unheeded = atLeast(unheeded, controls);
    v = atLeast(v, layout.stride);
    facet.gradient = atLeast(facet.gradient, layout.size());

    System.arraycopy(policy.feedforward, 0, unheeded, 0, controls);
    hasDefects = gaps != null;
    if (gaps != null) {
      defects = atLeast(defects, layout.size());
      System.arraycopy(gaps, 0, defects, 0, layout.size());
    }
  }

  private static double[] atLeast(double[] array, int length) {
    return array.length >= length ? array : new double[length];
  }

  boolean hasRoom(Layout layout) {
    return count < MOST_ROWS && used + layout.steps * layout.controlSize <= MOST_RESPONSES;
  }

  boolean contains(int term, int step, int side) {
    for (int i = 0; i < count; i++) {
      if (rows[i].step == step && rows[i].term == term && rows[i].side == side) {
        return true;
      }
    }
    return false;
  }

  /** Makes a row of the facet, times a weight, and leaves the facet's gradient zero again. */
  Row add(int term, int step, int side, double weight, Iterate point, Policy policy) {
    Layout layout = point.layout;
    for (int c = 0; count == 0 && c < policy.feedforward.length; c++) {
      scales[c] = policy.held[c] ? 0 : Math.sqrt(policy.inversePivot[c]);
    }
    Row row = rows[count];
    row.term = term;
    row.step = step;
    row.side = side;
    row.value = weight * facet.value;
    row.force = facet.force;
    row.lambda = facet.lambda;
    row.stiff = facet.stiff;
    row.first = facet.first;
    row.second = facet.second;
    row.multiplier = row.lambda;
    dual.y[count] = Math.max(0, row.lambda);
    row.unheeded = 0;
    row.at = used;
    row.length = Math.min(step + 1, layout.steps) * layout.controlSize;
    used += row.length;
    if (used > responses.length) {
      responses = Arrays.copyOf(responses, Math.min(MOST_RESPONSES, 2 * used));
    }
    Arrays.fill(responses, row.at, used, 0);
    for (int group = 0; group < policy.groups.count(); group++) {
      if (touches(step, layout, policy.groups, group)) {
        sweep(row, weight, point, policy, group);
      }
    }
    Arrays.fill(
        facet.gradient, Math.max(0, step - 1) * layout.stride, (step + 1) * layout.stride, 0);
    for (int j = 0; j <= count; j++) {
      products[count][j] = dot(row.at, rows[j].at, Math.min(row.length, rows[j].length));
      products[j][count] = products[count][j];
    }
    count++;
    return row;
  }

  private boolean touches(int step, Layout layout, Groups groups, int group) {
    for (int k = Math.max(0, step - 1); k <= step; k++) {
      for (int j = groups.firstVariable(group); j < groups.firstVariable(group + 1); j++) {
        if (facet.gradient[k * layout.stride + groups.places[j]] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** The recursion again, for this one vector: v ← a_k + Fᵀv, then the controls are eliminated. */
  private void sweep(Row row, double weight, Iterate point, Policy policy, int group) {
    Layout layout = point.layout;
    Groups groups = policy.groups;
    int first = groups.firstVariable(group);
    int n = groups.stateSize(group);
    int size = groups.size(group);
    Arrays.fill(v, 0, size, 0);
    double unheededChange = 0;
    for (int k = row.step; k >= 0; k--) {
      if (k < row.step) {
        for (int j = 0; hasDefects && j < n; j++) {
          unheededChange += v[j] * defects[(k + 1) * layout.stride + groups.places[first + j]];
        }
        for (int i = groups.firstMember(group), x = 0, u = n;
            i < groups.firstMember(group + 1);
            i++) {
          Subsystem member = groups.members[i];
          member.dynamics.pullBack(point.memo, point.memoAt(member, k), v, x, u);
          x += member.stateSize;
          u += member.controlSize;
        }
      }
      for (int j = 0; k + 1 >= row.step && j < size; j++) {
        v[j] += weight * facet.gradient[k * layout.stride + groups.places[first + j]];
      }
      for (int p = size - 1; p >= n && k < layout.steps; p--) {
        int control = policy.controlAt(k, groups.places[first + p]);
        double force = v[p];
        responses[row.at + control] = force * scales[control];
        unheededChange += force * unheeded[control];
        for (int j = 0, at = policy.gainsAt(group, k) + Policy.gainCount(n, p); j < p; j++) {
          v[j] += force * policy.gains[at + j];
        }
      }
    }
    row.unheeded += unheededChange;
  }

  private double dot(int a, int b, int length) {
    double[] x = responses;
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < length; i += 2) {
      even += x[a + i] * x[b + i];
      odd += x[a + i + 1] * x[b + i + 1];
    }
    return even + odd + (i < length ? x[a + i] * x[b + i] : 0);
  }
}

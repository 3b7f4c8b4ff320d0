package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Facet;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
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

  static final int MOST_ROWS = 160;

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
    for (int index = 0; index < policy.groups.count(); index++) {
      Group group = policy.groups.get(index);
      if (touches(step, layout, group)) {
        sweep(row, weight, point, policy, group);
      }
    }
    scaleForces(row);
    Arrays.fill(
        facet.gradient, Math.max(0, step - 1) * layout.stride, (step + 1) * layout.stride, 0);
    multiply(row);
    count++;
    return row;
  }

  private boolean touches(int step, Layout layout, Group group) {
    for (int k = Math.max(0, step - 1); k <= step; k++) {
      for (int j = 0; j < group.size; j++) {
        if (facet.gradient[k * layout.stride + group.places[j]] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The recursion again, for this one vector: v ← a_k + Fᵀv, then the controls are eliminated. It
   * leaves the force on each control in the row's response.
   */
  private void sweep(Row row, double weight, Iterate point, Policy policy, Group group) {
    Layout layout = point.layout;
    GroupKernel kernel = group.kernel(row.step);
    Arrays.fill(v, 0, group.size, 0);
    for (int k = row.step; k >= 0; k--) {
      int forcesAt = row.at + policy.controlAt(k, 0);
      for (int j = 0; hasDefects && k < row.step && j < group.stateSize; j++) {
        row.unheeded += v[j] * defects[(k + 1) * layout.stride + group.places[j]];
      }
      if (kernel != null && k + 1 < row.step) {
        kernel.carryBack(
            group.places,
            group.memoAt,
            v,
            point.memo,
            k * layout.memoStride,
            policy.gains,
            policy.gainsAt(group, k),
            responses,
            forcesAt);
        continue;
      }
      if (k < row.step) {
        group.pullBack(point, k, v);
      }
      for (int j = 0; k + 1 >= row.step && j < group.size; j++) {
        v[j] += weight * facet.gradient[k * layout.stride + group.places[j]];
      }
      if (k < layout.steps) {
        carryBack(group, policy.gains, policy.gainsAt(group, k), forcesAt);
      }
    }
  }

  private void carryBack(Group group, double[] gains, int gainsAt, int forcesAt) {
    for (int p = group.size - 1; p >= group.stateSize; p--) {
      responses[forcesAt + group.places[p]] = v[p];
      GainProducts.passOn(v[p], gains, gainsAt + group.gainsBefore(p), v, group.stateSize, p);
    }
    GainProducts.passOnToStates(group, gains, gainsAt, v);
  }

  private void scaleForces(Row row) {
    double change = 0;
    for (int c = 0; c < row.length; c++) {
      change += responses[row.at + c] * unheeded[c];
      responses[row.at + c] *= scales[c];
    }
    row.unheeded += change;
  }

  /** Gives the new row its products with every row. Four share the reading of it. */
  private void multiply(Row row) {
    double[] x = responses;
    for (int j = 0; j <= count; j += 4) {
      Row a = rows[j];
      Row b = rows[Math.min(j + 1, count)];
      Row c = rows[Math.min(j + 2, count)];
      Row d = rows[Math.min(j + 3, count)];
      int shared =
          Math.min(
              Math.min(row.length, Math.min(a.length, b.length)), Math.min(c.length, d.length));
      double withA = 0;
      double withB = 0;
      double withC = 0;
      double withD = 0;
      for (int i = 0, own = row.at, atA = a.at, atB = b.at, atC = c.at, atD = d.at;
          i < shared;
          i++) {
        double entry = x[own + i];
        withA += entry * x[atA + i];
        withB += entry * x[atB + i];
        withC += entry * x[atC + i];
        withD += entry * x[atD + i];
      }
      finishProduct(row, j, shared, withA);
      finishProduct(row, j + 1, shared, withB);
      finishProduct(row, j + 2, shared, withC);
      finishProduct(row, j + 3, shared, withD);
    }
  }

  private void finishProduct(Row row, int j, int from, double begun) {
    if (j <= count) {
      double sum = begun;
      for (int i = from, end = Math.min(row.length, rows[j].length); i < end; i++) {
        sum += responses[row.at + i] * responses[rows[j].at + i];
      }
      products[count][j] = sum;
      products[j][count] = sum;
    }
  }
}

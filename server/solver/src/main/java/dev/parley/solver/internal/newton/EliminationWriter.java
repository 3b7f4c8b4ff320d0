package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a {@link SymmetricElimination} in three parts, of which only the first waits on divisions.
 * With K the gains, each eliminated control p adds K_pi Q_pj to Q_ij, and Q_pi step_p to v_i.
 */
final class EliminationWriter {
  /** How many numbers a part keeps in registers while others stream past. */
  private static final int REGISTERS = 24;

  private final SymbolicGroup group;
  private final Routine routine;
  private final int n;
  private final List<Value> q;
  private final Value v;
  private final Value pivots;
  private final Value gains;
  private final Value gainsAt;

  /** Last first. */
  private final List<Integer> controls;

  EliminationWriter(SymbolicGroup group, Routine routine) {
    this.group = group;
    this.routine = routine;
    n = group.stateSize;
    q = group.rows(routine.parameter());
    v = routine.parameter();
    pivots = routine.parameter();
    gains = routine.parameter();
    gainsAt = routine.parameter();
    controls = IntStream.iterate(group.size - 1, p -> p >= n, p -> p - 1).boxed().toList();
  }

  void eliminate() {
    if (controls.isEmpty()) {
      return;
    }
    factorControls();
    int width = Math.max(1, Math.min(4, REGISTERS / controls.size()));
    for (int j = 0; j < n; j += width) {
      routine.section();
      solveColumns(j, Math.min(n, j + width));
    }
    for (int i = 0; i < n; i += width) {
      routine.section();
      updateRows(i, Math.min(n, i + width));
    }
  }

  private Value gainAt(int p, int j) {
    return gainsAt.plus(group.gain(p, j));
  }

  /** Within Q_uu. It leaves −1 / pivot in Q_pp, and the step in v_p. */
  private void factorControls() {

    for (int p : controls) {
      List<Integer> later = controls.subList(0, group.size - 1 - p);
      List<Value> own = later.stream().map(r -> gains.get(gainAt(r, p))).toList();
      List<Value> row = new ArrayList<>();
      for (int j = n; j <= p; j++) {
        row.add(q.get(p).get(j).plusProducts(own, column(later, j)));
      }
      Value force = v.get(p).plusProducts(column(later, p), later.stream().map(v::get).toList());
      Value scale = pivots.call("choose", routine.index(p), row.get(p - n), force).negated();
      v.set(p, pivots.call("step"));
      q.get(p).set(p, scale);
      for (int j = n; j < p; j++) {
        q.get(p).set(j, row.get(j - n));
        gains.set(gainAt(p, j), scale.times(row.get(j - n)));
      }
      routine.section();
    }
  }

  private List<Value> column(List<Integer> rows, int j) {
    return rows.stream().map(p -> q.get(p).get(j)).toList();
  }

  /** Completes some columns of Q_ux, and gives their gains and their part of p. */
  private void solveColumns(int from, int to) {
    List<List<Value>> columns = new ArrayList<>();
    List<Value> slopes = new ArrayList<>();
    for (int j = from; j < to; j++) {
      columns.add(new ArrayList<>());
      slopes.add(v.get(j));
    }
    for (int p : controls) {
      List<Value> own =
          controls.subList(0, group.size - 1 - p).stream()
              .map(r -> gains.get(gainAt(r, p)))
              .toList();
      Value scale = q.get(p).get(p);
      Value step = v.get(p);
      for (int j = from; j < to; j++) {
        Value entry = q.get(p).get(j).plusProducts(own, List.copyOf(columns.get(j - from)));
        columns.get(j - from).add(entry);
        slopes.set(j - from, slopes.get(j - from).plusProduct(entry, step));
        gains.set(gainAt(p, j), scale.times(entry));
        if (!own.isEmpty()) {
          q.get(p).set(j, entry);
        }
      }
    }
    for (int j = from; j < to; j++) {
      v.set(j, slopes.get(j - from));
    }
  }

  /** Some rows of P = Q_xx + Kᵀ Q_ux. */
  private void updateRows(int from, int to) {
    List<List<Value>> own =
        IntStream.range(from, to)
            .mapToObj(i -> controls.stream().map(p -> gains.get(gainAt(p, i))).toList())
            .toList();
    for (int j = 0; j < to; j++) {
      List<Value> column = column(controls, j);
      for (int i = Math.max(from, j); i < to; i++) {
        q.get(i).set(j, q.get(i).get(j).plusProducts(own.get(i - from), column));
      }
    }
  }
}

package dev.parley.solver.internal.problem;

import dev.parley.solver.internal.dynamics.Sparsity;
import dev.parley.solver.internal.dynamics.SymbolicJacobian;
import dev.parley.solver.internal.kernel.KernelWriter;
import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Shape;
import dev.parley.solver.internal.kernel.Value;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a {@link Covariance}'s step, with all of Σ in local variables. */
record CovarianceShape(Sparsity sparsity) implements Shape<CovarianceKernel> {
  /** With more, it is too long for one section. */
  private static final int MOST_STATES = 6;

  @Override
  public int operations() {
    return sparsity.states > MOST_STATES
        ? Integer.MAX_VALUE
        : 3 * sparsity.size() * sparsity.entryCount();
  }

  @Override
  public KernelWriter<CovarianceKernel> write() {
    return new KernelWriter<>(CovarianceKernel.class, MethodHandles.lookup())
        .method("advance", this::advance);
  }

  private void advance(Routine routine) {
    int n = sparsity.states;
    Value entries = routine.parameter();
    Value weights = routine.parameter();
    var jacobian =
        new SymbolicJacobian(sparsity, routine, routine.parameter(), routine.parameter());
    Value[] sigma =
        IntStream.range(0, Covariance.at(n, 0)).mapToObj(entries::get).toArray(Value[]::new);

    List<List<Value>> columns = new ArrayList<>();
    for (int j = 0; j < sparsity.size(); j++) {
      List<Value> column = new ArrayList<>();
      for (int i = 0; i < sparsity.size(); i++) {
        column.add(
            i < n && j < n ? sigma[Covariance.at(i, j)] : i == j ? weights.get(j) : routine.zero());
      }
      columns.add(jacobian.pushForward(column));
    }
    for (int i = 0; i < n; i++) {
      int own = i;
      List<Value> row =
          jacobian.pushForward(columns.stream().map(column -> column.get(own)).toList());
      System.arraycopy(row.toArray(Value[]::new), 0, sigma, Covariance.at(i, 0), i + 1);
    }

    for (int c = 0; c < n; c++) {
      int own = c;
      List<Value> column =
          IntStream.range(0, n).mapToObj(i -> sigma[Covariance.at(i, own)]).toList();
      Value weight = weights.get(c);
      Value gain = weight.negated().over(routine.number(1).plus(weight.times(column.get(c))));
      for (int i = 0, e = 0; i < n; i++) {
        Value scaled = gain.times(column.get(i));
        for (int j = 0; j <= i; j++, e++) {
          sigma[e] = sigma[e].plusProduct(scaled, column.get(j));
        }
      }
    }
    for (int e = 0; e < sigma.length; e++) {
      entries.set(e, sigma[e]);
    }
  }
}

package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.dynamics.Sparsity;
import dev.parley.solver.internal.dynamics.SymbolicJacobian;
import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Value;
import dev.parley.solver.internal.newton.SymbolicGroup.Member;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a {@link StageSystem}'s work on one step, a block of two members at a time. */
final class PullBackWriter {
  private final SymbolicGroup group;

  PullBackWriter(SymbolicGroup group) {
    this.group = group;
  }

  /** p ← p + P D. */
  void addDefects(Routine routine) {
    Value places = routine.parameter();
    List<Value> q = group.rows(routine.parameter());
    Value v = routine.parameter();
    Value defects = routine.parameter();
    List<Value> indices = group.indices(places, routine.parameter());
    for (Member member : group.members) {
      List<Value> gaps = indices.subList(0, group.stateSize).stream().map(defects::get).toList();
      for (int i : member.states()) {
        List<Value> row =
            IntStream.range(0, group.stateSize)
                .mapToObj(j -> SymbolicGroup.entry(q, i, j))
                .toList();
        v.set(i, v.get(i).plusProducts(row, gaps));
      }
      routine.section();
    }
  }

  /** Q ← Fᵀ P F + ∇²(μᵀf) + the terms' diagonal, and v ← Fᵀ p + g. */
  void pullBack(Routine routine) {
    Value places = routine.parameter();
    Value memos = routine.parameter();
    Value curves = routine.parameter();
    List<Value> q = group.rows(routine.parameter());
    Value v = routine.parameter();
    Value memo = routine.parameter();
    Value memoAt = routine.parameter();
    Value curvature = routine.parameter();
    Value curvatureAt = routine.parameter();
    Value shares = routine.parameter();
    Value gradient = routine.parameter();
    Value diagonals = routine.parameter();
    List<Value> indices = group.indices(places, routine.parameter());
    Function<Member, SymbolicJacobian> jacobian =
        a -> new SymbolicJacobian(a.sparsity(), routine, memo, memoAt.plus(memos.get(a.index())));

    for (Member a : group.members) {
      SymbolicJacobian own = jacobian.apply(a);
      List<Value> slopes = own.pullBack(a.states().stream().map(v::get).toList());
      for (int i = 0; i < slopes.size(); i++) {
        int variable = a.variables().get(i);
        v.set(variable, slopes.get(i).plus(gradient.get(indices.get(variable))));
      }
      Value curvesAt = curvatureAt.plus(curves.get(a.index()));
      writeBlock(
          q,
          a,
          a,
          congruence(block(q, a, a), own, own),
          (i, j, entry) -> {
            Value curved = addCurvature(a.sparsity(), i, j, entry, curvature, curvesAt, shares);
            return i == j ? curved.plus(diagonals.get(indices.get(a.variables().get(i)))) : curved;
          });
      routine.section();
      for (Member b : group.members.subList(0, a.index())) {
        pullBackPair(q, a, jacobian.apply(a), b, jacobian.apply(b));
        routine.section();
      }
    }
  }

  private interface Addition {
    Value to(int i, int j, Value entry);
  }

  private void pullBackPair(
      List<Value> q, Member a, SymbolicJacobian ofA, Member b, SymbolicJacobian ofB) {
    List<List<Value>> p = block(q, a, b);
    writeBlock(q, a, b, congruence(p, ofA, ofB), (i, j, entry) -> entry);
    writeBlock(q, b, a, congruence(transposed(p), ofB, ofA), (i, j, entry) -> entry);
  }

  /** P_ab. */
  private static List<List<Value>> block(List<Value> q, Member a, Member b) {
    Map<Set<Integer>, Value> read = new HashMap<>();
    BiFunction<Integer, Integer, Value> entry =
        (i, j) ->
            read.computeIfAbsent(new HashSet<>(List.of(i, j)), key -> SymbolicGroup.entry(q, i, j));
    return a.states().stream()
        .map(i -> b.states().stream().map(j -> entry.apply(i, j)).toList())
        .toList();
  }

  /** Leftᵀ P Right: each column is pulled back, and then each row. */
  private static List<List<Value>> congruence(
      List<List<Value>> p, SymbolicJacobian left, SymbolicJacobian right) {
    List<List<Value>> half = transposed(transposed(p).stream().map(left::pullBack).toList());
    return half.stream().map(right::pullBack).toList();
  }

  private static List<List<Value>> transposed(List<List<Value>> matrix) {
    return IntStream.range(0, matrix.get(0).size())
        .mapToObj(j -> matrix.stream().map(row -> row.get(j)).toList())
        .toList();
  }

  /** Those entries of Q_ab that are in the lower triangle. */
  private static void writeBlock(
      List<Value> q, Member a, Member b, List<List<Value>> block, Addition addition) {
    for (int i = 0; i < block.size(); i++) {
      for (int j = 0; j < block.get(i).size(); j++) {
        int row = a.variables().get(i);
        int column = b.variables().get(j);
        if (row >= column) {
          q.get(row).set(column, addition.to(i, j, block.get(i).get(j)));
        }
      }
    }
  }

  private static Value addCurvature(
      Sparsity sparsity, int i, int j, Value entry, Value curvature, Value at, Value shares) {
    for (int e = 0; e < sparsity.curvedRows.length; e++) {
      if (sparsity.curvedRows[e] == i && sparsity.curvedColumns[e] == j) {
        Value second = curvature.get(at.plus(e));
        Value sum = entry.plusProduct(shares.get(StageSystem.WHOLE), second);
        return i == j
            ? sum.plusProduct(shares.get(StageSystem.CONVEX), second.plus(second.abs()))
            : sum;
      }
    }
    return entry;
  }
}

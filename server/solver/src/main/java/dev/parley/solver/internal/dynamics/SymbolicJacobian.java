package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A {@link Jacobian} at one step, in code that is being generated. It lasts for a section. */
public final class SymbolicJacobian {
  private final Sparsity sparsity;
  private final Routine routine;
  private final Map<Integer, Value> entries = new HashMap<>();
  private final Value memo;
  private final Value at;

  public SymbolicJacobian(Sparsity sparsity, Routine routine, Value memo, Value at) {
    this.sparsity = sparsity;
    this.routine = routine;
    this.memo = memo;
    this.at = at;
  }

  /** Reads every entry now, as before a loop. Otherwise each is read when it is first needed. */
  void readAll() {
    Arrays.stream(sparsity.places).flatMapToInt(Arrays::stream).forEach(this::entry);
  }

  /** Fᵀv: for the states, then the controls. */
  public List<Value> pullBack(List<Value> v) {
    return IntStream.range(0, sparsity.size()).mapToObj(j -> pullBack(v, j)).toList();
  }

  /** One component of Fᵀv. */
  public Value pullBack(List<Value> v, int j) {
    Value sum = routine.zero();
    for (int e = 0; e < sparsity.rows[j].length; e++) {
      sum = add(sum, sparsity.places[j][e], v.get(sparsity.rows[j][e]));
    }
    return sum;
  }

  /** F z. */
  public List<Value> pushForward(List<Value> z) {
    Value[] sums = new Value[sparsity.states];
    Arrays.fill(sums, routine.zero());
    for (int j = 0; j < sparsity.size(); j++) {
      for (int e = 0; e < sparsity.rows[j].length; e++) {
        int i = sparsity.rows[j][e];
        sums[i] = add(sums[i], sparsity.places[j][e], z.get(j));
      }
    }
    return List.of(sums);
  }

  private Value add(Value sum, int place, Value factor) {
    if (factor == routine.zero()) {
      return sum;
    }
    if (place == Sparsity.ONE) {
      return sum == routine.zero() ? factor : sum.plus(factor);
    }
    return sum == routine.zero()
        ? entry(place).times(factor)
        : sum.plusProduct(entry(place), factor);
  }

  private Value entry(int place) {
    return entries.computeIfAbsent(
        place, key -> place == Sparsity.ONE ? routine.number(1) : memo.get(at.plus(place)));
  }
}

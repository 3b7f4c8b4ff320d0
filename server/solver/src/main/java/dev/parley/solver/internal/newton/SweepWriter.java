package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.dynamics.SymbolicJacobian;
import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Value;
import dev.parley.solver.internal.newton.SymbolicGroup.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes one step of the sweeps that carry a vector through a policy's gains. */
final class SweepWriter {
  /** The most variables whose sweep is short enough for one section. */
  private static final int ONE_SECTION = 20;

  /** Each section of a rollout works δx out again, so it has as many gains as will fit. */
  private static final int GAINS_IN_SECTION = 170;

  private final SymbolicGroup group;
  private final int n;

  SweepWriter(SymbolicGroup group) {
    this.group = group;
    n = group.stateSize;
  }

  /** δu_p = α · feedforward_p + gains_pᵀ (δx, δu_0 … δu_(p−1)), within the limits. */
  void steer(Routine routine) {
    Value places = routine.parameter();
    Value policy = routine.parameter();
    Value k = routine.parameter();
    Value gains = routine.parameter();
    Value gainsAt = routine.parameter();
    Value from = routine.parameter();
    Value to = routine.parameter();
    List<Value> indices = group.indices(places, routine.parameter());
    List<Value> change = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      change.add(to.get(indices.get(j)).minus(from.get(indices.get(j))));
    }
    for (int p = n, written = 0; p < group.size; written += p++) {
      if (written + p > GAINS_IN_SECTION) {
        routine.section();
        written = 0;
      }
      Value feedback = routine.number(0).plusProducts(row(gains, gainsAt, p), List.copyOf(change));
      Value before = from.get(indices.get(p));
      to.set(indices.get(p), policy.call("control", k, places.get(p), before, feedback));
      change.add(to.get(indices.get(p)).minus(before));
    }
  }

  /** v ← Fᵀv, and then each control's force is noted and passed on through its gains. */
  void carryBack(Routine routine) {
    Value places = routine.parameter();
    Value memos = routine.parameter();
    Value v = routine.parameter();
    Value[] w = pullBack(routine, v::get, memos, routine.parameter(), routine.parameter(), v);
    Value gains = routine.parameter();
    Value gainsAt = routine.parameter();
    Value forces = routine.parameter();
    List<Value> indices = group.indices(places, routine.parameter());
    for (int p = group.size - 1; p >= n; p--) {
      w[p] = lasting(routine, passedOn(w[p], w, p, gains, gainsAt), v, p);
      forces.set(indices.get(p), w[p]);
    }
    for (int j = 0; j < n; j++) {
      v.set(j, passedOn(w[j], w, j, gains, gainsAt));
      endSection(routine);
    }
  }

  /** μ_k = g_x + Aᵀμ_(k+1) + Kᵀ G_u, with G_u = g_u + Bᵀμ_(k+1). */
  void stepBack(Routine routine) {
    Value places = routine.parameter();
    Value memos = routine.parameter();
    Value sweep = routine.parameter();
    Value v = routine.parameter();
    Value memo = routine.parameter();
    Value memoAt = routine.parameter();
    Value gains = routine.parameter();
    Value gainsAt = routine.parameter();
    Value gradient = routine.parameter();
    List<Value> stage = group.indices(places, routine.parameter());
    Value costate = routine.parameter();
    List<Value> now = group.indices(places, routine.parameter());
    List<Value> next = group.indices(places, routine.parameter());

    Value[] w = pullBack(routine, j -> costate.get(next.get(j)), memos, memo, memoAt, v);
    Value zero = routine.number(0);
    for (int p = group.size - 1; p >= n; p--) {
      Value own = w[p].plus(gradient.get(stage.get(p)));
      Value slope =
          sweep.call("freeSlope", places.get(p), own, passedOn(zero, w, p, gains, gainsAt));
      w[p] = lasting(routine, slope, v, p);
    }
    for (Member member : group.members) {
      Value shifts = zero;
      for (int j : member.states()) {
        Value shift = passedOn(zero, w, j, gains, gainsAt);
        costate.set(now.get(j), w[j].plus(gradient.get(stage.get(j))).plus(shift));
        shifts = shifts.plus(shift.abs());
      }
      sweep.call("countShifts", shifts);
      endSection(routine);
    }
  }

  private Value[] pullBack(
      Routine routine, IntFunction<Value> states, Value memos, Value memo, Value memoAt, Value v) {
    Value[] pulled = new Value[group.size];
    for (Member member : group.members) {
      Value at = memoAt.plus(memos.get(member.index()));
      List<Value> own =
          new SymbolicJacobian(member.sparsity(), routine, memo, at)
              .pullBack(member.states().stream().map(states::apply).toList());
      for (int i = 0; i < own.size(); i++) {
        int j = member.variables().get(i);
        pulled[j] = lasting(routine, own.get(i), v, j);
      }
    }
    return pulled;
  }

  /** A large group's sweep has several sections, so it keeps its vector in v. */
  private Value lasting(Routine routine, Value value, Value v, int j) {
    if (group.size <= ONE_SECTION) {
      return routine.now(value);
    }
    v.set(j, value);
    return v.get(j);
  }

  private void endSection(Routine routine) {
    if (group.size > ONE_SECTION) {
      routine.section();
    }
  }

  private List<Value> row(Value gains, Value gainsAt, int p) {
    return IntStream.range(0, p).mapToObj(j -> gains.get(gainsAt.plus(group.gain(p, j)))).toList();
  }

  /** start + Σ force_p · gain_pj, over the controls after variable j, last first. */
  private Value passedOn(Value start, Value[] forces, int j, Value gains, Value gainsAt) {
    List<Integer> later =
        IntStream.iterate(group.size - 1, p -> p >= n && p > j, p -> p - 1).boxed().toList();
    return start.plusProducts(
        later.stream().map(p -> forces[p]).toList(),
        later.stream().map(p -> gains.get(gainsAt.plus(group.gain(p, j)))).toList());
  }
}

package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.dynamics.Sparsity;
import dev.parley.solver.internal.kernel.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A {@link Group} as a generator sees it: the order of its variables is known, but not their
 * places.
 */
final class SymbolicGroup {
  /** {@code variables} are the group's numbers for the member's states, then its controls. */
  record Member(int index, Sparsity sparsity, List<Integer> variables) {
    List<Integer> states() {
      return variables.subList(0, sparsity.states);
    }
  }

  final List<Member> members = new ArrayList<>();
  final int stateSize;
  final int size;

  /** For each variable, the first of the run of adjacent places that it is in. */
  private final int[] runs;

  SymbolicGroup(List<Sparsity> sparsities) {
    stateSize = sparsities.stream().mapToInt(member -> member.states).sum();
    size = sparsities.stream().mapToInt(Sparsity::size).sum();
    runs = new int[size];
    int x = 0;
    int u = stateSize;
    for (Sparsity member : sparsities) {
      Arrays.fill(runs, x, x + member.states, x);
      Arrays.fill(runs, u, u + member.controls, u);
      IntStream variables =
          IntStream.concat(
              IntStream.range(x, x + member.states), IntStream.range(u, u + member.controls));
      members.add(new Member(members.size(), member, variables.boxed().toList()));
      x += member.states;
      u += member.controls;
    }
  }

  /** Each variable's index in an array that is laid out as a trajectory, from {@code stage} on. */
  List<Value> indices(Value places, Value stage) {
    List<Value> indices = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      indices.add(
          runs[j] == j ? stage.plus(places.get(j)) : indices.get(runs[j]).plus(j - runs[j]));
    }
    return indices;
  }

  /** Where the gain of control p on variable j is, among those of a step. */
  int gain(int p, int j) {
    return Policy.gainCount(stateSize, p) + j;
  }

  /** Q_ij of a symmetric matrix of which the lower triangle is kept. */
  static Value entry(List<Value> rows, int i, int j) {
    return rows.get(Math.max(i, j)).get(Math.min(i, j));
  }

  List<Value> rows(Value matrix) {
    return IntStream.range(0, size).mapToObj(matrix::get).toList();
  }
}

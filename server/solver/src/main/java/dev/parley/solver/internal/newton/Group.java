package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.kernel.Kernel;
import dev.parley.solver.internal.kernel.KernelCache;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Subsystem;
import org.jspecify.annotations.Nullable;

/** Subsystems that are solved together. Its variables are their states, then their controls. */
final class Group {
  final Subsystem[] members;
  int memberCount;
  int stateSize;
  int size;

  /** Each variable's place in a stage of the trajectory. */
  final int[] places;

  /** By member: where its memo and its curvature begin within a step. */
  final int[] memoAt;

  final int[] curvatureAt;

  /** Where its gains begin among those of a step. */
  int gainsAt;

  private final GroupShape shape;
  private @Nullable Kernel<GroupKernel> kernel;
  private boolean changed;

  Group(int mostMembers, int mostVariables) {
    members = new Subsystem[mostMembers];
    memoAt = new int[mostMembers];
    curvatureAt = new int[mostMembers];
    places = new int[mostVariables];
    shape = new GroupShape(mostMembers);
  }

  void setMember(int index, Subsystem member) {
    changed |= members[index] != member;
    members[index] = member;
  }

  /** Makes it the group of the first so many members that were set. */
  void close(int count) {
    if (!changed && count == memberCount) {
      return;
    }
    changed = false;
    memberCount = count;
    size = 0;
    shape.clear();
    for (int i = 0; i < count; i++) {
      list(members[i].stateAt, members[i].stateSize);
      memoAt[i] = members[i].memoAt;
      curvatureAt[i] = members[i].curvatureAt;
      shape.add(members[i].jacobian.sparsity);
    }
    stateSize = size;
    for (int i = 0; i < count; i++) {
      list(members[i].controlAt, members[i].controlSize);
    }
    kernel = size <= GroupShape.MOST_VARIABLES ? KernelCache.SHARED.of(shape) : null;
  }

  private void list(int firstPlace, int length) {
    for (int i = 0; i < length; i++) {
      places[size++] = firstPlace + i;
    }
  }

  /** Its generated code, for about so many calls, or null if general code must serve. */
  @Nullable GroupKernel kernel(int calls) {
    return kernel == null ? null : kernel.get(calls);
  }

  /** How many of a step's gains belong to the variables before the p-th. */
  int gainsBefore(int p) {
    return Policy.gainCount(stateSize, p);
  }

  /** (v_x, v_u) ← Fᵀ v_x at step k, for a vector of its variables. */
  void pullBack(Iterate point, int k, double[] v) {
    for (int i = 0, x = 0, u = stateSize; i < memberCount; i++) {
      Subsystem member = members[i];
      member.jacobian.pullBack(point.memo, point.memoAt(member, k), v, x, u);
      x += member.stateSize;
      u += member.controlSize;
    }
  }
}

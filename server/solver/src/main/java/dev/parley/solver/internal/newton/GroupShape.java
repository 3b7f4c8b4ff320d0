package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.dynamics.Sparsity;
import dev.parley.solver.internal.kernel.KernelWriter;
import dev.parley.solver.internal.kernel.Shape;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sparsities of a group's members. A group keeps one to look its kernel up with. */
final class GroupShape implements Shape<GroupKernel> {
  /** Beyond this, code with no loops outgrows the processor's caches. */
  static final int MOST_VARIABLES = 40;

  private final Sparsity[] members;
  private int count;

  GroupShape(int mostMembers) {
    members = new Sparsity[mostMembers];
  }

  void clear() {
    count = 0;
  }

  void add(Sparsity member) {
    members[count++] = member;
  }

  @Override
  public int operations() {
    int size = 0;
    for (int i = 0; i < count; i++) {
      size += members[i].size();
    }
    return size * size * (size + 24) / 6;
  }

  @Override
  public KernelWriter<GroupKernel> write() {
    SymbolicGroup group = new SymbolicGroup(List.of(Arrays.copyOf(members, count)));
    PullBackWriter pullBack = new PullBackWriter(group);
    SweepWriter sweeps = new SweepWriter(group);
    return new KernelWriter<>(GroupKernel.class, MethodHandles.lookup())
        .method("addDefects", pullBack::addDefects)
        .method("pullBack", pullBack::pullBack)
        .method("eliminate", routine -> new EliminationWriter(group, routine).eliminate())
        .method("steer", sweeps::steer)
        .method("carryBack", sweeps::carryBack)
        .method("stepBack", sweeps::stepBack);
  }

  @Override
  public GroupShape frozen() {
    GroupShape copy = new GroupShape(count);
    Arrays.stream(members, 0, count).forEach(copy::add);
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroupShape that
        && Arrays.equals(members, 0, count, that.members, 0, that.count);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = 0; i < count; i++) {
      hash = 31 * hash + members[i].hashCode();
    }
    return hash;
  }
}

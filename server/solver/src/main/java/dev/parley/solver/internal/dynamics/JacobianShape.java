package dev.parley.solver.internal.dynamics;

import dev.parley.solver.internal.kernel.KernelWriter;
import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Shape;
import dev.parley.solver.internal.kernel.Value;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a {@link Jacobian}'s products with no loop over its entries. */
record JacobianShape(Sparsity sparsity) implements Shape<JacobianKernel> {
  /** So many entries fit in registers beside a vector. */
  private static final int FEW_ENTRIES = 20;

  @Override
  public int operations() {
    // A sparsity takes memory for its zeros too.
    return 8 * sparsity.entryCount() + sparsity.states * sparsity.size() / 4;
  }

  @Override
  public KernelWriter<JacobianKernel> write() {
    return new KernelWriter<>(JacobianKernel.class, MethodHandles.lookup())
        .method("pushForward", this::pushForward)
        .method("pullBack", this::pullBack)
        .method("pullBackColumns", this::pullBackColumns)
        .method("pullBackRows", this::pullBackRows);
  }

  private SymbolicJacobian jacobian(Routine routine) {
    var jacobian =
        new SymbolicJacobian(sparsity, routine, routine.parameter(), routine.parameter());
    if (sparsity.entryCount() <= FEW_ENTRIES) {
      jacobian.readAll();
    }
    return jacobian;
  }

  /** Where each variable is, given the next two parameters. */
  private List<Value> places(Routine routine) {
    Value x = routine.parameter();
    Value u = routine.parameter();
    return IntStream.range(0, sparsity.size())
        .mapToObj(j -> j < sparsity.states ? x.plus(j) : u.plus(j - sparsity.states))
        .toList();
  }

  private void pushForward(Routine routine) {
    SymbolicJacobian jacobian = jacobian(routine);
    Value z = routine.parameter();
    List<Value> next = jacobian.pushForward(places(routine).stream().map(z::get).toList());
    Value to = routine.parameter();
    for (int i = 0; i < next.size(); i++) {
      z.set(to.plus(i), next.get(i));
    }
  }

  private void pullBack(Routine routine) {
    SymbolicJacobian jacobian = jacobian(routine);
    Value v = routine.parameter();
    pullBack(jacobian, places(routine), v::get, v::set);
  }

  private void pullBackColumns(Routine routine) {
    SymbolicJacobian jacobian = jacobian(routine);
    Value q = routine.parameter();
    Value width = routine.parameter();
    List<Value> rows = places(routine).stream().map(q::get).toList();
    routine.loop(
        routine.index(0),
        width,
        j -> pullBack(jacobian, rows, row -> row.get(j), (row, entry) -> row.set(j, entry)));
  }

  private void pullBackRows(Routine routine) {
    SymbolicJacobian jacobian = jacobian(routine);
    Value q = routine.parameter();
    Value from = routine.parameter();
    Value to = routine.parameter();
    List<Value> places = places(routine);
    routine.loop(
        from,
        to,
        i -> {
          Value row = q.get(i);
          pullBack(jacobian, places, row::get, row::set);
        });
  }

  private void pullBack(
      SymbolicJacobian jacobian,
      List<Value> places,
      Function<Value, Value> read,
      BiConsumer<Value, Value> write) {
    List<Value> before = places.subList(0, sparsity.states).stream().map(read).toList();
    for (int j = 0; j < places.size(); j++) {
      Value after = jacobian.pullBack(before, j);
      if (j >= before.size() || after != before.get(j)) {
        write.accept(places.get(j), after);
      }
    }
  }
}

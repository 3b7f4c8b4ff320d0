package dev.parley.solver.internal.expression;

import dev.parley.solver.internal.kernel.KernelWriter;
import dev.parley.solver.internal.kernel.Routine;
import dev.parley.solver.internal.kernel.Shape;
import dev.parley.solver.internal.kernel.Value;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Writes a program with its registers as local variables. Nothing of a formula's text is left in a
 * program: only operations, numbers and indices.
 */
record ProgramShape(Program program, boolean byLanes) implements Shape<ProgramKernel> {
  /** So many instructions make a section. */
  private static final int SECTION = 80;

  @Override
  public int operations() {
    // A Java function is a user's object, which the cache must not keep.
    boolean calls = Arrays.stream(program.code).anyMatch(step -> step.call() != null);
    return calls ? Integer.MAX_VALUE : 3 * program.code.length;
  }

  @Override
  public KernelWriter<ProgramKernel> write() {
    return new KernelWriter<>(ProgramKernel.class, MethodHandles.lookup())
        .method("runPoint", this::runPoint)
        .method("runLanes", this::runLanes);
  }

  private void runPoint(Routine routine) {
    boolean[] leaving = leavingTheirSections();
    Value r = routine.parameter();
    for (int first = 0; first < program.code.length && !byLanes; first += SECTION) {
      writeSection(routine, leaving, first, r::get, r::set);
      routine.section();
    }
  }

  /** Each section runs over all the steps before the next, so that its code stays in the cache. */
  private void runLanes(Routine routine) {
    boolean[] leaving = leavingTheirSections();
    Value r = routine.parameter();
    Value from = routine.parameter();
    Value to = routine.parameter();
    for (int i = 0; i < program.code.length && byLanes; i += SECTION) {
      int first = i;
      routine.loop(
          from,
          to,
          k ->
              writeSection(
                  routine,
                  leaving,
                  first,
                  lane -> r.get(lane).get(k),
                  (lane, value) -> r.get(lane).set(k, value)));
    }
  }

  private void writeSection(
      Routine routine,
      boolean[] leaving,
      int first,
      Function<Integer, Value> read,
      BiConsumer<Integer, Value> write) {
    Map<Integer, Value> values = new HashMap<>();
    for (int i = first; i < Math.min(first + SECTION, program.code.length); i++) {
      Instruction step = program.code[i];
      Value result = compute(routine, step, register -> values.computeIfAbsent(register, read));
      values.put(step.result(), result);
      if (leaving[i]) {
        write.accept(step.result(), result);
      }
    }
  }

  /** By instruction: whether its result is an output, or is read in a later section. */
  private boolean[] leavingTheirSections() {
    boolean[] leaving = new boolean[program.code.length];
    Map<Integer, Integer> writers = new HashMap<>();
    for (int i = 0; i < leaving.length; i++) {
      Instruction step = program.code[i];
      for (int register : new int[] {step.a(), step.b(), step.c(), step.d()}) {
        Integer writer = writers.get(register);
        if (writer != null && writer / SECTION < i / SECTION) {
          leaving[writer] = true;
        }
      }
      writers.put(step.result(), i);
    }
    IntStream.range(0, program.outputCount())
        .mapToObj(output -> writers.get(program.output(output)))
        .filter(Objects::nonNull)
        .forEach(writer -> leaving[writer] = true);
    return leaving;
  }

  /** As {@link Program} does it, to the bit. */
  private static Value compute(Routine routine, Instruction step, IntFunction<Value> r) {
    if (step.op() == Op.CONSTANT) {
      return routine.number(step.number());
    }
    Value a = r.apply(step.a());
    return switch (step.op()) {
      case SCALE -> scaled(routine, step.number(), a);
      case PRODUCT -> scaled(routine, step.number(), a).times(r.apply(step.b()));
      case TWO_TERMS ->
          scaled(routine, step.second(), r.apply(step.b()))
              .plusProduct(routine.number(step.number()), a);
      case PRODUCT_AND_TERM ->
          scaled(routine, step.second(), r.apply(step.c()))
              .plusProduct(scaled(routine, step.number(), a), r.apply(step.b()));
      case TWO_PRODUCTS ->
          scaled(routine, step.second(), r.apply(step.c()))
              .times(r.apply(step.d()))
              .plusProduct(scaled(routine, step.number(), a), r.apply(step.b()));
      case DIVIDE -> a.over(r.apply(step.b()));
      case STAND_IN -> a;
      case SELECT -> routine.function(Op.class, "select", a, r.apply(step.b()), r.apply(step.c()));
      case IF_NOT_NEGATIVE -> routine.function(Op.class, "ifNotNegative", a, r.apply(step.b()));
      case IF_NEGATIVE -> routine.function(Op.class, "ifNegative", a, r.apply(step.b()));
      case POWER -> routine.function(Math.class, "pow", a, r.apply(step.b()));
      case MAX, ATAN2 -> routine.function(Math.class, nameOf(step.op()), a, r.apply(step.b()));
      case SIN, COS -> routine.function(Trig.class, nameOf(step.op()), a);
      case ABS, SQRT, EXP, LOG, TAN, ASIN, ACOS, ATAN, SINH, COSH, TANH ->
          routine.function(Math.class, nameOf(step.op()), a);
      default -> throw new IllegalArgumentException(step.op() + " is not generated");
    };
  }

  private static Value scaled(Routine routine, double factor, Value value) {
    return factor == 1 ? value : routine.number(factor).times(value);
  }

  private static String nameOf(Op op) {
    return op.name().toLowerCase(java.util.Locale.ROOT);
  }
}

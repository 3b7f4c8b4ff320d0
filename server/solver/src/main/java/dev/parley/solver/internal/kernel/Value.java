package dev.parley.solver.internal.kernel;

import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A number, an index, an array or an object, as generated code will have it. Arithmetic is written
 * out only when something uses its result, so a generator need not avoid what it will discard.
 */
public final class Value {
  final Class<?> type;

  /** Writes the instructions that leave it on the stack. */
  final Runnable instructions;

  /** The local variable that holds it, and the section in which that is so. */
  int slot;

  int section = -1;

  private final Routine routine;

  Value(Routine routine, Class<?> type, Runnable instructions) {
    this.routine = routine;
    this.type = type;
    this.instructions = instructions;
  }

  public Value plus(Value other) {
    return apply(Opcodes.IADD, this, other);
  }

  public Value plus(int offset) {
    return offset == 0 ? this : plus(routine.index(offset));
  }

  public Value minus(Value other) {
    return apply(Opcodes.ISUB, this, other);
  }

  public Value times(Value other) {
    return apply(Opcodes.IMUL, this, other);
  }

  public Value over(Value other) {
    return apply(Opcodes.IDIV, this, other);
  }

  public Value negated() {
    return apply(Opcodes.INEG, this);
  }

  public Value abs() {
    return routine.function(Math.class, "abs", this);
  }

  /** this + a₀ b₀ + a₁ b₁ + …, summed from the left by {@link Fma}. */
  public Value plusProducts(List<Value> a, List<Value> b) {
    return new Value(
        routine,
        double.class,
        () -> {
          // fma(aₙ, bₙ, … fma(a₀, b₀, this))
          for (int i = a.size() - 1; i >= 0; i--) {
            routine.push(a.get(i));
            routine.push(b.get(i));
          }
          routine.push(this);
          for (int i = 0; i < a.size(); i++) {
            routine
                .code()
                .visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Type.getInternalName(Fma.IS_FUSED ? Math.class : Fma.class),
                    Fma.IS_FUSED ? "fma" : "of",
                    "(DDD)D",
                    false);
          }
        });
  }

  public Value plusProduct(Value a, Value b) {
    return plusProducts(List.of(a), List.of(b));
  }

  /** ASM turns an instruction for ints into that for the type. */
  private Value apply(int forInts, Value... operands) {
    return new Value(
        routine,
        type,
        () -> {
          Arrays.stream(operands).forEach(routine::push);
          routine.code().visitInsn(Type.getType(type).getOpcode(forInts));
        });
  }

  public Value get(int index) {
    return get(routine.index(index));
  }

  /** An element. A number is read here and now, and again in any later section that uses it. */
  public Value get(Value index) {
    Class<?> element = type.getComponentType();
    Value read =
        new Value(
            routine,
            element,
            () -> {
              routine.push(this);
              routine.push(index);
              routine.code().visitInsn(Type.getType(element).getOpcode(Opcodes.IALOAD));
            });
    return element == double.class ? routine.now(read) : read;
  }

  public void set(int index, Value number) {
    set(routine.index(index), number);
  }

  public void set(Value index, Value number) {
    routine.push(this);
    routine.push(index);
    routine.push(number);
    routine.code().visitInsn(Opcodes.DASTORE);
  }

  /** Calls a method of this object, here and now. Its result lasts for the section. */
  public Value call(String method, Value... arguments) {
    return routine.now(routine.invocation(this, type, method, arguments));
  }
}

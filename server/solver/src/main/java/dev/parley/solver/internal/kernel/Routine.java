package dev.parley.solver.internal.kernel;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes one method of a kernel, which returns nothing and takes an array or object first. The code
 * comes in sections, which share numbers only through arrays. HotSpot compiles no method of over
 * 8,000 bytes, so a long routine becomes a chain of parts.
 */
public final class Routine {

  private static final int MOST_BYTES = 7900;

  /** A section is too long for HotSpot to compile. */
  static final class TooLongException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final ClassWriter owner;
  private final String ownerName;
  private final Method method;
  private final int partBytes;
  private final List<Value> parameters = new ArrayList<>();
  private final Value zero = number(0);
  private final int firstFreeSlot;
  private MethodVisitor code;
  private Label partEnd = new Label();
  private int parametersTaken;
  private int parts;
  private int section;
  private int nextSlot;
  private int bytes;

  /** A part ends with the section that takes it past {@code partBytes}. */
  Routine(ClassWriter owner, String ownerName, Method method, int partBytes) {
    this.partBytes = partBytes;
    this.owner = owner;
    this.ownerName = ownerName;
    this.method = method;
    int slot = 1;
    for (Class<?> type : method.getParameterTypes()) {
      int at = slot;
      parameters.add(new Value(this, type, () -> access(Opcodes.ILOAD, type, at)));
      slot += Type.getType(type).getSize();
    }
    firstFreeSlot = slot;
    nextSlot = slot;
    code = begin(Opcodes.ACC_PUBLIC, method.getName());
  }

  /** The next of the method's parameters. */
  public Value parameter() {
    return parameters.get(parametersTaken++);
  }

  public Value number(double number) {
    return new Value(this, double.class, () -> code.visitLdcInsn(number));
  }

  /** One value, so that a generator can tell it from others and leave out its products. */
  public Value zero() {
    return zero;
  }

  public Value index(int index) {
    return new Value(
        this,
        int.class,
        () -> {
          if (index == (short) index) {
            code.visitIntInsn(index == (byte) index ? Opcodes.BIPUSH : Opcodes.SIPUSH, index);
          } else {
            code.visitLdcInsn(index);
          }
        });
  }

  /** The result of a static method that has no effect. */
  public Value function(Class<?> holder, String name, Value... arguments) {
    return invocation(null, holder, name, arguments);
  }

  /** Ends a section, and begins the next. */
  public void section() {
    if (offset() > partBytes) {
      String next = method.getName() + ++parts;

      end(next);
      code = begin(Opcodes.ACC_PRIVATE, next);
    }
    section++;
    nextSlot = firstFreeSlot;
  }

  /** Repeats the body for each index from {@code from} to {@code to − 1}, and ends the section. */
  public void loop(Value from, Value to, Consumer<Value> body) {
    Value counter = now(new Value(this, int.class, () -> push(from)));
    Label test = new Label();
    Label done = new Label();
    code.visitLabel(test);
    push(counter);
    push(to);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    body.accept(counter);
    code.visitIincInsn(counter.slot, 1);
    code.visitJumpInsn(Opcodes.GOTO, test);
    code.visitLabel(done);
    section();
  }

  MethodVisitor code() {
    return code;
  }

  /** Leaves a value on the stack. One that takes any work is kept for the rest of the section. */
  void push(Value value) {
    if (value.section == section) {
      access(Opcodes.ILOAD, value.type, value.slot);
      return;
    }
    int before = offset();
    value.instructions.run();
    if (offset() - before > 3) {
      code.visitInsn(value.type == double.class ? Opcodes.DUP2 : Opcodes.DUP);
      keep(value);
    }
  }

  /** Works a value out at this point of the code, and not where it is first used. */
  public Value now(Value value) {
    if (value.section == section) {
      return value;
    }
    value.instructions.run();
    if (value.type != void.class) {
      keep(value);
    }
    return value;
  }

  private void keep(Value value) {
    value.section = section;
    value.slot = nextSlot;
    nextSlot += Type.getType(value.type).getSize();
    access(Opcodes.ISTORE, value.type, value.slot);
  }

  private void access(int forInts, Class<?> type, int slot) {
    code.visitVarInsn(Type.getType(type).getOpcode(forInts), slot);
  }

  Value invocation(@Nullable Value receiver, Class<?> holder, String name, Value... arguments) {
    Method called;
    try {
      called =
          holder.getDeclaredMethod(
              name, Arrays.stream(arguments).map(value -> value.type).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(e);
    }
    return new Value(
        this,
        called.getReturnType(),
        () -> {
          Stream.concat(Stream.ofNullable(receiver), Arrays.stream(arguments)).forEach(this::push);
          code.visitMethodInsn(
              receiver == null ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
              Type.getInternalName(holder),
              name,
              Type.getMethodDescriptor(called),
              false);
        });
  }

  /**
   * Given null, each part only calls the next, which lets it be compiled before it has any work.
   */
  private MethodVisitor begin(int access, String name) {
    MethodVisitor part =
        owner.visitMethod(access, name, Type.getMethodDescriptor(method), null, null);
    part.visitCode();
    partEnd = new Label();
    part.visitVarInsn(Opcodes.ALOAD, 1);
    part.visitJumpInsn(Opcodes.IFNULL, partEnd);
    return part;
  }

  /** Returns the length of all the parts. */
  int finish() {
    end(null);
    return bytes;
  }

  private void end(@Nullable String next) {
    code.visitLabel(partEnd);
    if (next != null) {
      code.visitVarInsn(Opcodes.ALOAD, 0);
      parameters.forEach(parameter -> parameter.instructions.run());
      code.visitMethodInsn(
          Opcodes.INVOKESPECIAL, ownerName, next, Type.getMethodDescriptor(method), false);
    }
    code.visitInsn(Opcodes.RETURN);
    if (offset() > MOST_BYTES) {
      throw new TooLongException();
    }
    bytes += offset();
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private int offset() {
    Label here = new Label();
    code.visitLabel(here);
    return here.getOffset();
  }
}

package dev.parley.solver.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a class that extends an abstract one, whose calls cost less than those of an interface.
 * The class is hidden, so it is unloaded once nothing uses it. Its only names are those of its
 * parent and of the methods that generators call.
 */
public final class KernelWriter<K> {
  private static final String OBJECT = Type.getInternalName(Object.class);

  /** Long parts make fewer calls, but leave less room for their last section. */
  private static final int PART_BYTES = 3500;

  private final Class<K> type;
  private final MethodHandles.Lookup home;
  private final String name;
  private final Map<Method, Consumer<Routine>> bodies = new LinkedHashMap<>();
  private int bytes;

  /** {@code home} is of the parent's package, whose members the kernel may call. */
  public KernelWriter(Class<K> type, MethodHandles.Lookup home) {
    this.type = type;
    this.home = home;
    name = Type.getInternalName(type) + "$Generated";
  }

  /** Implements the parent's method of this name. */
  public KernelWriter<K> method(String method, Consumer<Routine> body) {
    bodies.put(
        Arrays.stream(type.getDeclaredMethods())
            .filter(declared -> declared.getName().equals(method))
            .findAny()
            .orElseThrow(),
        body);
    return this;
  }

  private ClassWriter beginClass() {
    ClassWriter writer =
        new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
          /** Slots are reused, and what two paths leave in one is never read. */
          @Override
          protected String getCommonSuperClass(String one, String other) {
            return OBJECT;
          }
        };
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
        name,
        null,
        Type.getInternalName(type),
        null);
    MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(
        Opcodes.INVOKESPECIAL, Type.getInternalName(type), "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    constructor.visitEnd();
    return writer;
  }

  private byte[] write(int partBytes) {
    ClassWriter writer = beginClass();
    bytes = 0;
    bodies.forEach(
        (method, body) -> {
          Routine routine = new Routine(writer, name, method, partBytes);
          body.accept(routine);
          bytes += routine.finish();
        });
    return writer.toByteArray();
  }

  /** The length of its code, once that is loaded. */
  int bytes() {
    return bytes;
  }

  K load() throws ReflectiveOperationException {
    byte[] code;
    try {
      code = write(PART_BYTES);
    } catch (Routine.TooLongException e) {
      code = write(0);
    }
    var constructor = home.defineHiddenClass(code, true).lookupClass().getConstructor();
    constructor.setAccessible(true);
    return type.cast(constructor.newInstance());
  }

  /** Calls every part of every method so many times, with nothing to do. */
  void idle(K kernel, int times) throws ReflectiveOperationException {
    for (Method method : bodies.keySet()) {
      method.setAccessible(true);
      Object[] nothing =
          Arrays.stream(method.getParameterTypes())
              .map(parameter -> Array.get(Array.newInstance(parameter, 1), 0))
              .toArray();
      for (int i = 0; i < times; i++) {
        method.invoke(kernel, nothing);
      }
    }
  }
}

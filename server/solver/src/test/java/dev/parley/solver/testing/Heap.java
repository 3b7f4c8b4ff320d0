package dev.parley.solver.testing;

import dev.parley.solver.internal.kernel.Kernel;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Counts the memory that an object holds, without asking the garbage collector. */
public final class Heap {
  private Heap() {}

  /** With references of four bytes. The insides of the JDK's own objects are only roughly known. */
  public static long bytesHeldBy(Object root) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> open = new ArrayDeque<>(List.of(root));
    long bytes = 0;
    while (!open.isEmpty()) {
      Object next = open.pop();
      // Kernels are shared by all planners, and have a bound of their own.
      if (!(next instanceof Kernel) && seen.add(next)) {
        List<Object> held = new ArrayList<>();
        bytes += (12 + contents(next, held) + 7) / 8 * 8;
        held.stream().filter(Objects::nonNull).forEach(open::push);
      }
    }
    return bytes;
  }

  private static long contents(Object of, List<Object> held) throws IllegalAccessException {
    if (of instanceof Object[] array) {
      held.addAll(Arrays.asList(array));
    } else if (of instanceof Collection<?> collection) {
      held.addAll(collection);
    } else if (of instanceof Map<?, ?> map) {
      held.addAll(map.keySet());
      held.addAll(map.values());
      return 40L * map.size();
    }
    if (of.getClass().isArray()) {
      return 4 + Array.getLength(of) * size(of.getClass().getComponentType());
    }
    long bytes = 4L * held.size();
    for (Class<?> type = of.getClass();
        type.getName().startsWith("dev.parley");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          bytes += size(field.getType());
          held.add(field.getType().isPrimitive() ? null : field.get(of));
        }
      }
    }
    return bytes;
  }

  private static long size(Class<?> type) {
    return type == double.class || type == long.class
        ? 8
        : type == boolean.class || type == byte.class ? 1 : 4;
  }
}

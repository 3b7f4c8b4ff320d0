package dev.parley.solver.internal.kernel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps kernels by shape, and generates them on one thread of its own. Shapes that are merely known
 * and those that have code are bounded apart, so a flood of new ones displaces no kernel in use.
 */
public final class KernelCache {
  public static final KernelCache SHARED = new KernelCache(400_000, TimeUnit.MINUTES.toNanos(1));

  /** When kernels are made. Tests compare the other two. */
  enum Mode {
    WHEN_EARNED,
    NEVER,
    AT_ONCE
  }

  /** A session at 100 Hz makes so many calls in about a second, and a single solve does not. */
  private static final int CALLS_TO_EARN = 20_000;

  /** Each shape counts as at least so many operations, which bounds their number too. */
  private static final int LEAST_OPERATIONS = 500;

  private static final int MOST_WAITING = 32;
  private static final long GENERATOR_IDLE_NANOS = TimeUnit.MINUTES.toNanos(1);

  /** HotSpot's first compiler starts after 200 calls, and its second after 5,000. */
  private static final int IDLE_CALLS = 300;

  private static final int IDLE_ROUNDS = 3;

  /** What the first compiler needs, with room to spare. This also paces the second. */
  private static final long NANOS_PER_BYTE = 1000;

  private final int mostOperations;
  private final long idleNanos;

  /** The one that was looked up longest ago comes first. */
  private final Map<Shape<?>, Kernel<?>> known = new LinkedHashMap<>(16, 0.75f, true);

  private final List<Kernel<?>> serving = new ArrayList<>();

  /** The first is being generated. Asking allocates nothing, since a replan must not. */
  private final List<Kernel<?>> waiting = new ArrayList<>(MOST_WAITING);

  private boolean hasGenerator;
  private long lastClearing = System.nanoTime();
  private int knownOperations;
  private volatile Mode mode = Mode.WHEN_EARNED;

  /** A kernel that has gone unused for {@code idleNanos} makes room for another. */
  KernelCache(int mostOperations, long idleNanos) {
    this.mostOperations = mostOperations;
    this.idleNanos = idleNanos;
  }

  private static int weight(Shape<?> shape) {
    return Math.max(LEAST_OPERATIONS, shape.operations());
  }

  /** Allocates only for a shape that it does not know. */
  @SuppressWarnings("unchecked") // Equal shapes are of one class.
  public synchronized <K> Kernel<K> of(Shape<K> shape) {
    Kernel<?> kernel = known.get(shape);
    if (kernel == null) {
      kernel = new Kernel<>(this, shape.frozen());
      if (weight(shape) > mostOperations / 4) {
        kernel.refuse();
      } else {
        makeRoomToKnow(weight(shape));
        known.put(kernel.shape, kernel);
      }
    }
    return (Kernel<K>) kernel;
  }

  private void makeRoomToKnow(int operations) {
    knownOperations += operations;
    for (var oldest = known.values().iterator(); knownOperations > 2 * mostOperations; ) {
      Kernel<?> kernel = oldest.next();
      if (!kernel.isServing()) {
        oldest.remove();
        knownOperations -= weight(kernel.shape);
      }
    }
  }

  int callsToEarn() {
    return mode == Mode.AT_ONCE ? 0 : CALLS_TO_EARN;
  }

  synchronized void request(Kernel<?> kernel) {
    if (mode == Mode.AT_ONCE) {
      generate(kernel, 0);
    } else if (mode == Mode.WHEN_EARNED
        && waiting.size() < MOST_WAITING
        && !waiting.contains(kernel)) {
      waiting.add(kernel);
      notifyAll();
      if (!hasGenerator) {
        Thread generator = new Thread(this::generateWaiting, "parley-kernels");
        generator.setDaemon(true);
        generator.start();
        hasGenerator = true;
      }
    }
  }

  private void generateWaiting() {
    try {
      for (Kernel<?> next = awaitRequest(); next != null; next = awaitRequest()) {
        generate(next, IDLE_ROUNDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      // The next request starts another, and a shape that waits will ask again.
      retireGenerator();
    }
  }

  private synchronized @Nullable Kernel<?> awaitRequest() throws InterruptedException {
    long end = System.nanoTime() + GENERATOR_IDLE_NANOS;
    while (waiting.isEmpty() && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return waiting.isEmpty() ? null : waiting.get(0);
  }

  private synchronized void retireGenerator() {
    hasGenerator = false;
    waiting.clear();
  }

  /**
   * It serves only after its idle rounds, since the JVM would interpret it 50 times more slowly.
   */
  private <K> void generate(Kernel<K> kernel, int idleRounds) {
    try {
      if (!kernel.isServing() && admit(kernel)) {
        KernelWriter<K> writer = kernel.shape.write();
        K code = writer.load();
        for (int round = 0; round < idleRounds; round++) {
          writer.idle(code, IDLE_CALLS);
          TimeUnit.NANOSECONDS.sleep(NANOS_PER_BYTE * writer.bytes() / IDLE_ROUNDS + 1_000_000);
        }
        serve(kernel, code);
      }
    } catch (Routine.TooLongException e) {
      kernel.refuse();
    } catch (ReflectiveOperationException
        | InterruptedException
        | RuntimeException
        | LinkageError e) {
      kernel.refuse();
      throw new IllegalStateException("a kernel was not made, so general code serves its shape", e);
    } finally {
      finish(kernel);
    }
  }

  private synchronized boolean admit(Kernel<?> kernel) {
    int room = mostOperations - weight(kernel.shape);
    if (servingOperations() > room && System.nanoTime() - lastClearing >= idleNanos) {
      lastClearing = System.nanoTime();
      serving.stream().filter(old -> !old.wasUsed()).forEach(Kernel::withdraw);
      serving.removeIf(old -> !old.isServing());
    }
    return servingOperations() <= room;
  }

  synchronized int servingOperations() {
    return serving.stream().mapToInt(kernel -> weight(kernel.shape)).sum();
  }

  synchronized int knownShapes() {
    return known.size();
  }

  private synchronized <K> void serve(Kernel<K> kernel, K code) {
    if (mode != Mode.NEVER && !kernel.isServing()) {
      kernel.serve(code);
      serving.add(kernel);
    }
  }

  private synchronized void finish(Kernel<?> kernel) {
    waiting.remove(kernel);
  }

  /** Whether a kernel that was asked for has yet to serve. */
  synchronized boolean isBusy() {
    return !waiting.isEmpty();
  }

  /** Withdraws every kernel. */
  synchronized void restart(Mode next) {
    mode = next;
    serving.forEach(Kernel::withdraw);
    serving.clear();
  }
}

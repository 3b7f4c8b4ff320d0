package dev.parley.solver.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class KernelCacheTest {
  private static final int ROOM = 4000;
  private static final int MANY_CALLS = 1_000_000;

  abstract static class Adder {
    abstract void add(double[] sums);
  }

  /** Adds a number to each of so many sums, with so many in a section. */
  private record Adding(double number, int sums, int perSection, Runnable onWrite)
      implements Shape<Adder> {

    Adding(double number) {
      this(number, 1, 1, null);
    }

    @Override
    public int operations() {
      return 1000;
    }

    @Override
    public KernelWriter<Adder> write() {
      Optional.ofNullable(onWrite).ifPresent(Runnable::run);
      return new KernelWriter<>(Adder.class, MethodHandles.lookup())
          .method(
              "add",
              routine -> {
                Value array = routine.parameter();
                for (int i = 0; i < sums; i++) {
                  array.set(i, array.get(i).plus(routine.number(number)));
                  if ((i + 1) % perSection == 0) {
                    routine.section();
                  }
                }
              });
    }
  }

  private final KernelCache cache = new KernelCache(ROOM, Long.MAX_VALUE);

  @Test
  void aShapeEarnsItsKernelByUseAndEqualShapesShareIt() throws InterruptedException {
    assertThat(cache.of(new Adding(2)).get(1)).isNull();
    assertThat(cache.isBusy()).isFalse();

    double[] sums = {1};
    earn(cache, new Adding(2)).add(sums);
    assertThat(sums).containsExactly(3);
    assertThat(cache.of(new Adding(2)).get(1)).isNotNull();
  }

  @Test
  void aLongRoutineBecomesParts() throws InterruptedException {
    double[] sums = new double[5000];
    earn(cache, new Adding(2, sums.length, 10, null)).add(sums);
    assertThat(sums).containsOnly(2);
  }

  @Test
  void aSectionThatHotSpotWouldNotCompileIsLeftToGeneralCode() throws InterruptedException {
    assertThat(earn(cache, new Adding(2, 1000, 1000, null))).isNull();
  }

  @Test
  void aFloodOfShapesIsBoundedAndDisplacesNoKernel() throws InterruptedException {
    Adder first = earn(cache, new Adding(0));
    for (int i = 1; i < 20_000; i++) {
      cache.of(new Adding(i)).get(MANY_CALLS);
    }
    settle(cache);
    assertThat(cache.knownShapes()).isLessThanOrEqualTo(2 * ROOM / 1000);
    assertThat(cache.servingOperations()).isEqualTo(ROOM);
    assertThat(cache.of(new Adding(0)).get(1)).isSameAs(first);
  }

  @Test
  void nobodyWaitsForTheGenerator() throws InterruptedException {
    Adder first = earn(cache, new Adding(0));
    CountDownLatch writing = new CountDownLatch(1);
    java.util.concurrent.Semaphore release = new java.util.concurrent.Semaphore(0);
    Runnable stall =
        () -> {
          writing.countDown();
          release.acquireUninterruptibly();
        };
    Kernel<Adder> slow = cache.of(new Adding(1, 1, 1, stall));
    slow.get(MANY_CALLS);
    writing.await();

    assertThat(slow.get(MANY_CALLS)).isNull();
    assertThat(cache.of(new Adding(2)).get(MANY_CALLS)).isNull();
    assertThat(cache.of(new Adding(0)).get(1)).isSameAs(first);
    release.release();
    settle(cache);
    assertThat(slow.get(1)).isNotNull();
  }

  @Test
  void anIdleKernelMakesRoomAndItsClassIsUnloaded() throws InterruptedException {
    KernelCache impatient = new KernelCache(ROOM, 0);
    WeakReference<Class<?>> idle = new WeakReference<>(earn(impatient, new Adding(0)).getClass());
    Kernel<Adder> held = impatient.of(new Adding(0));
    Adder busy = earn(impatient, new Adding(1));
    for (int i = 2; i < 10; i++) {
      assertThat(impatient.of(new Adding(1)).get(1)).isSameAs(busy);
      earn(impatient, new Adding(i));
    }
    assertThat(held.get(1)).isNull();
    while (idle.get() != null) {
      System.gc();
    }
  }

  @Test
  void aGeneratorThatFailsLeavesGeneralCodeServing() {
    cache.restart(KernelCache.Mode.AT_ONCE);
    Kernel<Adder> kernel =
        cache.of(
            new Adding(
                1,
                1,
                1,
                () -> {
                  throw new ArithmeticException();
                }));
    assertThatThrownBy(() -> kernel.get(1)).hasCauseInstanceOf(ArithmeticException.class);
    assertThat(kernel.get(MANY_CALLS)).isNull();
  }

  @Test
  void fmaIsFusedExactlyWhereTheJvmHasTheInstruction() {
    var jvm =
        java.lang.management.ManagementFactory.getPlatformMXBean(
            com.sun.management.HotSpotDiagnosticMXBean.class);
    boolean fused = Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    assertThat(Fma.of(0.1, 10, -1)).isEqualTo(fused ? 0x1p-54 : 0);
  }

  private static Adder earn(KernelCache cache, Adding shape) throws InterruptedException {
    cache.of(shape).get(MANY_CALLS);
    settle(cache);
    return cache.of(shape).get(1);
  }

  private static void settle(KernelCache cache) throws InterruptedException {
    while (cache.isBusy()) {
      TimeUnit.MILLISECONDS.sleep(1);
    }
  }
}

package dev.parley.solver.internal.kernel;

import org.jspecify.annotations.Nullable;

/** The place of one shape's generated code. It is empty until the shape has earned it. */
public final class Kernel<K> {

  final Shape<K> shape;
  private final KernelCache cache;
  private volatile @Nullable K code;

  // Threads may lose each other's writes to these, which only makes a kernel come or go later.
  private int calls;
  private boolean used;

  Kernel(KernelCache cache, Shape<K> shape) {
    this.cache = cache;
    this.shape = shape;
  }

  /**
   * The code, for about so many calls, or null if the general code must serve. Never blocks, and
   * the result must not be kept, or it could not be unloaded.
   */
  public @Nullable K get(int expectedCalls) {
    K ready = code;
    if (ready != null) {
      if (!used) {
        used = true;
      }
    } else if (calls >= 0 && (calls += expectedCalls) >= cache.callsToEarn()) {
      calls = 0;
      cache.request(this);
    }
    return ready;
  }

  boolean isServing() {
    return code != null;
  }

  void serve(K generated) {
    used = true;
    code = generated;
  }

  /** It is never asked for again. */
  void refuse() {
    calls = Integer.MIN_VALUE / 2;
  }

  void withdraw() {
    code = null;
  }

  /** Since this was last asked. */
  boolean wasUsed() {
    boolean was = used;
    used = false;
    return was;
  }
}

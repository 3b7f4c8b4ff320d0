package dev.parley.solver.internal.kernel;

/**
 * All that a kernel is specialised to. Equal shapes share one, across planners. A kernel must give
 * the same bits as the general code that it stands in for, so that no plan depends on when it came.
 */
public interface Shape<K> {
  /** About how many operations its kernel has. The cache counts its memory by this. */
  int operations();

  KernelWriter<K> write();

  /** An equal shape that will not change, for the cache to keep. */
  default Shape<K> frozen() {
    return this;
  }
}

package dev.parley.cli.internal.load;

/** Finds the most sessions that pass, by doubling and then halving the gap. */
final class CapacitySearch {
  private static final double RESOLUTION = 0.05;

  interface Test {
    boolean passes(int sessions) throws InterruptedException;
  }

  private CapacitySearch() {}

  /** To within a twentieth; 0 if even one fails. */
  static int search(int first, int most, Test test) throws InterruptedException {
    int passed = 0;
    int failed = most + 1;
    for (int next = first; failed - passed > Math.max(1, RESOLUTION * passed); ) {
      if (test.passes(next)) {
        passed = next;
      } else {
        failed = next;
      }
      next = failed > most ? Math.min(most, 2 * passed) : (passed + failed) / 2;
    }
    return passed;
  }
}

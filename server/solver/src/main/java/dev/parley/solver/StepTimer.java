package dev.parley.solver;

import java.util.Arrays;

/** Foretells how long a step takes, from the last few. */
final class StepTimer {
  private final double[] recent = new double[4];
  private int next;
  private double model;

  StepTimer(double modelNanos) {
    model = modelNanos;
    Arrays.fill(recent, modelNanos);
  }

  /** After an edit, which changes what a step should cost. */
  void rescale(double modelNanos) {
    for (int i = 0; i < recent.length; i++) {
      recent[i] *= modelNanos / model;
    }
    model = modelNanos;
  }

  void record(long nanos) {
    recent[next] = (double) nanos;
    next = (next + 1) % recent.length;
  }

  /** The second longest, since the longest may well have been a pause of the machine. */
  long stepNanos() {
    double longest = 0;
    double second = 0;
    for (double nanos : recent) {
      second = Math.max(second, Math.min(longest, nanos));
      longest = Math.max(longest, nanos);
    }
    return (long) second;
  }
}

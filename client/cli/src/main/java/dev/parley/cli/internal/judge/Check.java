package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.world.Scene;

/** One rule that a run must keep. */
public interface Check {
  /** Is shown the start, as both scenes, and then each step of at most 10 ms. */
  void observe(Scene before, Scene now);

  /** Adds what it has found so far. */
  void report(Verdict verdict);
}

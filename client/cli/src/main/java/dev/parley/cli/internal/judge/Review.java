package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.world.Scene;

/** A check that waits for the end of the run, and reads what the others have kept. */
abstract class Review implements Check {
  @Override
  public final void observe(Scene before, Scene now) {}
}

package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.text.Text;

/** A simulated state grew beyond what can be computed with. */
public final class DivergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DivergedException(String player, double time) {
    super("the state of " + player + " overflowed at " + Text.significant(time, 4) + " s");
  }
}

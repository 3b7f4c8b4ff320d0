package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.simulation.ReplanStats;
import java.util.OptionalDouble;

/**
 * How one run of the study ended. It ends at the first contact.
 *
 * @param fromBehind the contact was another's running into the ego's rear
 * @param arrival when it arrived; in a fleet, when the last did
 */
public record RunResult(
    long seed,
    boolean collided,
    boolean fromBehind,
    boolean offRoad,
    OptionalDouble arrival,
    ReplanStats stats) {
  /** It neither hit anything nor arrived in time. */
  public boolean stalled() {
    return !collided && arrival.isEmpty();
  }

  public boolean passed() {
    return !collided && !offRoad && arrival.isPresent();
  }
}

package dev.parley.cli.internal.simulation.drivers;

import dev.parley.cli.internal.simulation.IdmLaw;

/** How a driver treats the others. How fast it wants to go is its {@link Pacing}. */
public enum Temper {
  /** Heeds nobody. */
  BLIND(2, 1, 2, 0),
  /** Lets in whoever edges toward its lane, and gives way to whoever reaches a crossing first. */
  POLITE(1.5, 1.2, 2, 0.5),
  /** Brakes only for what is in its path. */
  RUDE(2, 1, 2, 0),
  /** Is a second late to notice any change, and never notices crossing traffic. */
  INATTENTIVE(1.5, 2, 3, 0),
  /** Keeps short gaps, closes them when someone edges over, and cuts in. */
  AGGRESSIVE(2.5, 0.5, 1.5, 0),
  /** On foot: stops for what is just in front of it. */
  WALKING(2, 0.3, 0.6, 0);

  private static final double COMFORTABLE_BRAKING = 3;

  @SuppressWarnings("ImmutableEnumChecker") // A record of numbers.
  public final IdmLaw law;

  /** MOBIL's weight on what a change of lane costs the others. */
  final double politeness;

  Temper(double acceleration, double headway, double standingGap, double politeness) {
    law = new IdmLaw(acceleration, COMFORTABLE_BRAKING, headway, standingGap);
    this.politeness = politeness;
  }

  double lateSeconds() {
    return this == INATTENTIVE ? 1 : 0;
  }

  /** The most that it makes its new follower brake when it changes lane. */
  double imposedBraking() {
    return this == AGGRESSIVE ? 4 : 2;
  }
}

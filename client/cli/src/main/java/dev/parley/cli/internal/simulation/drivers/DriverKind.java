package dev.parley.cli.internal.simulation.drivers;

import java.util.Locale;
import java.util.SplittableRandom;

/** Who drives a game's strangers. */
public enum DriverKind {
  /** One of {@link #POLITE} to {@link #HESITANT} for each, drawn with the seed. */
  MIXED,
  /** Keeps its speed along its way, and heeds nobody. */
  CONSTANT,
  POLITE,
  RUDE,
  INATTENTIVE,
  AGGRESSIVE,
  /** Polite, but soon stops and waits. */
  HESITANT,
  /** Walks its way; from rest, only once a vehicle is near. */
  PEDESTRIAN,
  /** A session of its own, in which all the others are strangers. */
  PARLEY,
  /** Does what the plan predicts of it, for comparison. */
  PLAN;

  /** Never CONSTANT: it would run into whoever is ahead, and no planner can prevent that. */
  static DriverKind drawn(SplittableRandom random) {
    DriverKind[] mix = {
      POLITE, POLITE, POLITE, POLITE, RUDE, RUDE, RUDE, INATTENTIVE, AGGRESSIVE, HESITANT
    };
    return mix[random.nextInt(mix.length)];
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.parley.cli.internal.simulation;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The record of one kind of contact: between players, with the road's edge, or with obstacles. */
public final class Contacts {
  /** Noise eats a little of an active constraint, so a graze within this share is not counted. */
  private static final double SLACK_SHARE = 0.02;

  private record Parties(int player, int other) {}

  private final double leastSlack;
  private final Set<Parties> counted = new HashSet<>();
  private int episodes;
  private @Nullable Approach closest;

  Contacts(double leastSlack) {
    this.leastSlack = leastSlack;
  }

  /** An episode lasts until the two part, so noise about the slack does not count it again. */
  void record(int player, int other, Approach approach) {
    if (closest == null || approach.clearance() < closest.clearance()) {
      closest = approach;
    }
    if (approach.overlap() > slack(approach)) {
      episodes += counted.add(new Parties(player, other)) ? 1 : 0;
    } else if (approach.clearance() >= 0 && !counted.isEmpty()) {
      counted.remove(new Parties(player, other));
    }
  }

  /** A larger clearance is neither a contact nor the closest yet, so it need not be exact. */
  double clearanceOfInterest() {
    return closest == null ? Double.POSITIVE_INFINITY : Math.max(0, closest.clearance());
  }

  /** The deepest overlap of these two that does not count as an episode. */
  public double slack(Approach approach) {
    return Math.max(leastSlack, SLACK_SHARE * approach.required());
  }

  /** Unbroken spells of contact that went deeper than the slack. */
  public int episodes() {
    return episodes;
  }

  /** The least clearance of the run. Empty where the game has nothing of this kind to touch. */
  public Optional<Approach> closest() {
    return Optional.ofNullable(closest);
  }
}

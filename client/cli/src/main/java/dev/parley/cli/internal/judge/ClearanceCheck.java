package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.judge.Surroundings.NamedHazard;
import dev.parley.cli.internal.judge.Surroundings.Placed;
import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.world.Scene;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a game's players clear of one kind of thing. It measures how deep they overlap, and lets a
 * graze pass, since an optimal plan often just touches a constraint and noise pushes it over. A
 * stranger counts only where it meets a steered player.
 */
public final class ClearanceCheck implements Check {
  /** What the players must keep clear of. */
  public enum Against {
    PLAYERS("Closest approach", "closest_approach"),
    BOUNDARIES("Nearest road edge", "closest_boundary"),
    OBSTACLES("Nearest obstacle", "closest_obstacle");

    private final String label;
    private final String key;

    Against(String label, String key) {
      this.label = label;
      this.key = key;
    }
  }

  /** Twice what a converged plan may violate a constraint by. */
  static final double LEAST_SLACK = 2e-3;

  private static final double SLACK_SHARE = 0.02;

  private record Parties(int player, int other) {}

  private final Against against;
  private final List<Placed> players;
  private final Episodes<Parties> episodes = new Episodes<>();
  private final boolean findsClosest;
  private @Nullable Approach closest;

  public ClearanceCheck(Surroundings surroundings, Against against) {
    this(surroundings, against, true);
  }

  /** Counts the same episodes far sooner, but its closest approach is only rough. */
  public static ClearanceCheck ofContacts(Surroundings surroundings, Against against) {
    return new ClearanceCheck(surroundings, against, false);
  }

  private ClearanceCheck(Surroundings surroundings, Against against, boolean findsClosest) {
    this.against = against;
    this.findsClosest = findsClosest;
    players = surroundings.placed();
  }

  @Override
  public void observe(Scene before, Scene now) {
    Sweep sweep = new Sweep(before, now);
    for (Placed player : players) {
      if (player.stranger() && against != Against.PLAYERS) {
        continue;
      }
      switch (against) {
        case PLAYERS -> observePlayers(sweep, player);
        case BOUNDARIES -> observeBoundaries(sweep, player);
        case OBSTACLES -> observeObstacles(sweep, player);
      }
    }
  }

  private void observePlayers(Sweep sweep, Placed player) {
    for (Placed other : players) {
      if (other.index() > player.index() && !(player.stranger() && other.stranger())) {
        record(player, other.index(), sweep.approach(player, other, clearanceOfInterest()));
      }
    }
  }

  /** Only the worst edge is recorded: a player is off the road once, however many it is over. */
  private void observeBoundaries(Sweep sweep, Placed player) {
    Approach worst = null;
    for (NamedHazard edge : player.edges()) {
      Approach approach = sweep.approach(player, edge, clearanceOfInterest());
      if (Double.isFinite(approach.distance())
          && (worst == null || approach.distance() < worst.distance())) {
        worst = approach;
      }
    }
    if (worst != null) {
      record(player, 0, worst);
    }
  }

  private void observeObstacles(Sweep sweep, Placed player) {
    for (int i = 0; i < player.obstacles().size(); i++) {
      record(player, i, sweep.approach(player, player.obstacles().get(i), clearanceOfInterest()));
    }
  }

  /** An episode lasts until the two part, so noise about the slack does not count it again. */
  private void record(Placed player, int other, Approach approach) {
    if (closest == null || approach.clearance() < closest.clearance()) {
      closest = approach;
    }
    if (approach.overlap() > slack(approach)) {
      episodes.breach(new Parties(player.index(), other), approach.time());
    } else if (approach.clearance() >= 0 && !episodes.spans().isEmpty()) {
      episodes.end(new Parties(player.index(), other));
    }
  }

  /** A larger clearance is neither a contact nor the closest yet, so it need not be exact. */
  private double clearanceOfInterest() {
    if (!findsClosest) {
      return 0;
    }
    return closest == null ? Double.POSITIVE_INFINITY : Math.max(0, closest.clearance());
  }

  /** The deepest overlap of these two that does not count as an episode. */
  private double slack(Approach approach) {
    return Math.max(
        against == Against.PLAYERS ? 0 : LEAST_SLACK, SLACK_SHARE * approach.required());
  }

  /** The least clearance of the run. Empty where the game has nothing of this kind to touch. */
  public Optional<Approach> closest() {
    return Optional.ofNullable(closest);
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(
        against == Against.BOUNDARIES ? Incident.OFF_ROAD : Incident.COLLISION,
        episodes.spans().size());
    if (against == Against.PLAYERS) {
      verdict.margins.put("max_overlap", closest().map(Approach::overlap).orElse(0.0));
    }
    verdict.margins.put(
        against.key, closest().map(least -> least.json().put("slack", slack(least))));
    closest().ifPresent(least -> verdict.facts.addAll(least.summary(against.label, slack(least))));
  }
}

package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Asking;
import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outline;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.Reach;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.belief.Way;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Picks who is a player, who an obstacle, and who stays out of the game. A player is one who could
 * make room, and has not shown that it will not.
 */
final class RolePicker {
  static final int MOST_PLAYERS = 2;
  static final int MOST_OBSTACLES = 32;
  private static final int USUAL_OBSTACLES = 12;

  /** The least courtesy of a player. */
  private static final double LEAST_COURTESY = 0.08;

  /** How near to a steered player's path a stranger must come to count, and to go on counting. */
  private static final double NEAR_METRES = 3;

  private static final double STILL_NEAR_METRES = 5;

  /**
   * How near to its lane a steered player must mean to come, for a stranger to be asked for room.
   */
  private static final double ASKING_METRES = 1.2;

  /** A stranger within reach, and how near it comes to a steered player at the same time. */
  private record Candidate(RoadUser user, double nearness, boolean asked) {}

  /** Those who follow a steered player, and that one. */
  final Map<RoadUser, Footprints> followers = new HashMap<>();

  /** All whom each follows. It is left out of the game only if that is every steered player. */
  private final Map<RoadUser, Set<Integer>> followed = new HashMap<>();

  /** Those within reach. */
  final Set<RoadUser> near = new LinkedHashSet<>();

  private final Tracker tracker;
  private final Outlook outlook;

  private final Set<RoadUser> exempt = new HashSet<>();
  private final Way way = new Way();

  RolePicker(Tracker tracker) {
    this.tracker = tracker;
    outlook = tracker.outlook;
  }

  /** Also judges the courtesy of those within reach. */
  Roles cast(List<Footprints> steered, Roles before, SteeredGame game) {
    Set<RoadUser> onPath = survey(steered, before);
    List<Candidate> candidates = new ArrayList<>();
    followers.clear();
    followed.clear();
    exempt.clear();
    for (RoadUser user : near) {
      Asking.judge(user, steered);
      Forecast forecast = user.forecast(user.likeliest());
      for (Footprints player : steered) {
        if (Bearing.of(player, 0, forecast).isWaitingBefore(forecast, outlook.caution.metre())) {
          exempt.add(user);
        }
        if (player.speed(0) < outlook.caution.metre()) {
          user.dealings.noteStandoff();
        }
        if (Bearing.isFollowedBy(player, forecast)) {
          followers.putIfAbsent(user, player);
          followed.computeIfAbsent(user, key -> new HashSet<>()).add(steered.indexOf(player));
          user.dealings.noteFollowing();
        }
      }
      if (onPath.contains(user) && followed(user).size() < steered.size() && !game.reads(user.id)) {
        candidates.add(
            new Candidate(
                user,
                nearness(forecast, steered),
                followed(user).isEmpty() && isAsked(forecast, steered)));
      }
    }
    candidates.sort(Comparator.comparingDouble(Candidate::nearness));
    List<RoadUser> players = new ArrayList<>();
    candidates.stream()
        .filter(Candidate::asked)
        .map(Candidate::user)
        .sorted(Comparator.comparingDouble(user -> distanceNow(user, steered)))
        .limit(MOST_PLAYERS)
        .forEach(players::add);
    game.read.forEach(id -> players.add(tracker.get(id)));
    exemptQueues(players, steered);
    List<RoadUser> obstacles =
        candidates.stream()
            .map(Candidate::user)
            .filter(user -> !exempt.contains(user))
            .limit(USUAL_OBSTACLES)
            .collect(Collectors.toCollection(ArrayList::new));
    RoadUser forked = null;
    List<Roles.Fork> forks = List.of();
    for (int i = 0; game.mayBranch && forked == null && i < obstacles.size(); i++) {
      forks = Forks.of(obstacles.get(i), steered.get(0), before, outlook);
      forked = forks.isEmpty() ? null : obstacles.remove(i);
    }
    return new Roles(
        parts(players), parts(obstacles), forked == null ? null : part(forked), forks, 0);
  }

  private Roles.Part part(RoadUser user) {
    return new Roles.Part(user.id, user.outline, followed(user));
  }

  private Set<Integer> followed(RoadUser user) {
    return followed.getOrDefault(user, Set.of());
  }

  private List<Roles.Part> parts(List<RoadUser> users) {
    return users.stream().map(this::part).sorted(Comparator.comparing(Roles.Part::id)).toList();
  }

  /** Finds those within reach, and returns the ones who come near a steered player's path. */
  private Set<RoadUser> survey(List<Footprints> steered, Roles before) {
    near.clear();
    Set<RoadUser> onPath = new HashSet<>();
    double metre = outlook.caution.metre();
    for (Footprints player : steered) {
      player.trace(way, (player.speed(0) + 3 * metre) * outlook.steps * outlook.dt);
      Reach.collect(tracker, player.outline, way, near);
      for (RoadUser user : near) {
        double slack = (before.has(user.id) ? STILL_NEAR_METRES : NEAR_METRES) * metre;
        for (int intent = RoadUser.NO_INTENT; intent < user.intentCount(); intent++) {
          if (user.isPlausible(intent)
              && (before.has(user.id) || !Reach.keepsItsDistance(user, player))
              && comesWithin(user.forecast(intent), player.outline, slack)) {
            onPath.add(user);
          }
        }
      }
    }
    return onPath;
  }

  private boolean comesWithin(Forecast forecast, Outline own, double slack) {
    double[] rows = forecast.rows();
    double ends = own.halfLength() + forecast.user.outline.halfLength() + slack;
    double side = Double.NaN;
    for (int at = 0; at < rows.length; at += 2 * Forecast.ROW) {
      way.locate(rows[at], rows[at + 1]);
      boolean beside = way.station > -ends && way.station < way.length() + ends;
      if (beside
          && (Math.abs(way.offset) < own.halfWidth() + forecast.user.outline.halfLength() + slack
              || side * way.offset < 0)) {
        return true;
      }
      side = way.offset;
    }
    return false;
  }

  private double nearness(Forecast forecast, List<Footprints> steered) {
    double[] rows = forecast.rows();
    double least = Double.POSITIVE_INFINITY;
    for (Footprints player : steered) {
      for (int k = 0; k <= outlook.steps; k++) {
        double dx = rows[k * Forecast.ROW] - player.x[k];
        double dy = rows[k * Forecast.ROW + 1] - player.y[k];
        least = Math.min(least, dx * dx + dy * dy);
      }
    }
    return Math.sqrt(least) - forecast.user.outline.halfLength();
  }

  private static double distanceNow(RoadUser user, List<Footprints> steered) {
    return steered.stream()
        .mapToDouble(player -> Math.hypot(user.x - player.x[0], user.y - player.y[0]))
        .min()
        .orElseThrow();
  }

  /** Whether a steered player means to drive in front of it, and it might give way. */
  private boolean isAsked(Forecast forecast, List<Footprints> steered) {
    RoadUser user = forecast.user;
    if (user.isWalker()
        || user.courtesy() < LEAST_COURTESY
        || forecast.rows()[Forecast.ROW + Forecast.SPEED] <= 0) {
      return false;
    }
    for (Footprints player : steered) {
      Bearing now = Bearing.of(player, 0, forecast);
      for (int k = 0; now.station() > 0 && k <= outlook.steps; k += 2) {
        Bearing then = Bearing.of(player, k, forecast);
        if (Math.abs(then.offset()) < then.across() + ASKING_METRES * outlook.caution.metre()
            && then.station() > 0
            && then.isSameDirection()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Those in line behind a player or a follower will slow down with it, so their forecasts say
   * nothing.
   */
  private void exemptQueues(List<RoadUser> players, List<Footprints> steered) {
    exempt.addAll(players);
    followers.keySet().stream()
        .filter(user -> followed(user).size() == steered.size())
        .forEach(exempt::add);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (RoadUser user : near) {
        if (exempt.contains(user.leader()) && !exempt.contains(user)) {
          Forecast forecast = user.forecast(user.likeliest());
          grew |=
              steered.stream()
                      .allMatch(
                          player -> Bearing.of(player, 0, forecast).station() > user.leaderGap())
                  && exempt.add(user);
        }
      }
    }
  }

  /**
   * The roles of a game that an escape is likely to be feasible in. It has no branches, and its
   * players are those who must brake for the escape.
   */
  Roles round(List<Footprints> escape, Roles roles, SteeredGame game) {
    List<RoadUser> players = new ArrayList<>();
    List<RoadUser> obstacles = new ArrayList<>();
    for (RoadUser user : near) {
      if (roles.has(user.id) && !game.reads(user.id)) {
        Forecast forecast = user.forecast(user.likeliest());
        boolean brakes =
            players.size() < MOST_PLAYERS
                && !user.isWalker()
                && forecast.rows()[Forecast.ROW + Forecast.SPEED] > 0
                && escape.stream()
                    .anyMatch(way -> Discs.leastGap(way, forecast, outlook.steps) < 0);
        (brakes ? players : obstacles).add(user);
      }
    }
    game.read.forEach(id -> players.add(tracker.get(id)));
    return new Roles(parts(players), parts(obstacles), null, List.of(), 0);
  }

  /**
   * The roles with those added as obstacles whom a plan has come too near, if there is room for
   * them.
   */
  Roles widen(Roles roles, List<Footprints> plan, double margin) {
    List<Roles.Part> obstacles = new ArrayList<>(roles.obstacles());
    for (Footprints player : plan) {
      player.trace(way, outlook.caution.metre());
      Reach.collect(tracker, player.outline, way, near);
    }
    for (RoadUser user : near) {
      Forecast forecast = user.forecast(user.likeliest());
      if (!exempt.contains(user)
          && !roles.has(user.id)
          && plan.stream()
              .anyMatch(
                  player ->
                      !Reach.keepsItsDistance(user, player)
                          && Discs.leastGap(player, forecast, outlook.steps) < margin)) {
        obstacles.add(part(user));
      }
    }
    obstacles.sort(Comparator.comparing(Roles.Part::id));
    return new Roles(
        roles.players(), obstacles, roles.forked(), roles.forks(), roles.commonSteps());
  }
}

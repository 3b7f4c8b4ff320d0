package dev.parley.solver.internal.belief;

import dev.parley.solver.game.Belief;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Guess;
import dev.parley.solver.game.Intent;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Sighting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps the strangers as they come and go: a game's own, and those that are sighted. */
public final class Tracker {
  /** A track that leaps this far from where it could be has been given to somebody else. */
  private static final double LEAP_METRES = 10;

  private static final double GUESS_DEVIATION_METRES = 3;

  /**
   * Among more sightings than this, those out of reach are learned from at one to two times this
   * interval.
   */
  private static final int CROWD = 128;

  private static final double FAR_SECONDS = 0.4;

  public final Outlook outlook;

  /** All who are reckoned with, the lately lost included. */
  public final List<RoadUser> users = new ArrayList<>();

  /** Those of the latest list of sightings, in its order. */
  public final List<RoadUser> listed = new ArrayList<>();

  private final Map<String, RoadUser> byId = new HashMap<>();
  private final Map<String, Player> players = new LinkedHashMap<>();
  private final Map<String, double[]> states = new HashMap<>();

  /** When each of those states was measured, if it is new: +∞ for the time of the next solve. */
  private final Map<String, Double> news = new HashMap<>();

  private final Map<String, Belief> handedOver = new HashMap<>();
  private final LostTracks lost = new LostTracks();
  private final Neighbours neighbours = new Neighbours();
  private @Nullable List<Sighting> sightings;
  private double sightedAt;
  private double lastTime = Double.NaN;

  public Tracker(Game game) {
    outlook = new Outlook(game);
    edit(game);
  }

  /** A stranger that keeps its id keeps its beliefs, even if it was a sighting. */
  public void edit(Game game) {
    outlook.caution = Caution.of(game);
    outlook.roadside.edit(game);
    Map<String, Player> before = new HashMap<>(players);
    players.clear();
    for (Player player : game.players()) {
      Player old = before.get(player.id());
      if (player.stranger().isPresent()) {
        players.put(player.id(), player);
        if (old == null || !old.model().hasComponentsOf(player.model())) {
          measure(Double.POSITIVE_INFINITY, player.id(), player.state());
        }
      }
    }
    states.keySet().retainAll(players.keySet());
    news.keySet().retainAll(players.keySet());
    listed.removeIf(user -> game.indexOf(user.id) >= 0);
    if (sightings != null) {
      sightings = sightings.stream().filter(one -> game.indexOf(one.id()) < 0).toList();
    }
    forget(
        user ->
            !players.containsKey(user.id)
                && (before.containsKey(user.id) || game.indexOf(user.id) >= 0));
  }

  private void forget(Predicate<RoadUser> gone) {
    users.removeIf(user -> gone.test(user) && byId.remove(user.id) != null);
  }

  /** For one of the game's strangers. */
  public void measure(double time, String id, double[] state) {
    states.put(id, state.clone());
    news.put(id, time);
  }

  /** Puts one of the game's strangers where a plan from elsewhere began, until it is measured. */
  public void recall(double time, Guess.Part part) {
    if (players.containsKey(part.id()) && part.states().length > 0) {
      measure(time, part.id(), Arrays.copyOf(part.states(), stateOf(part.id()).length));
    }
  }

  public void sight(double time, List<Sighting> seen) {
    sightings = seen;
    sightedAt = time;
  }

  /** For a stranger that is yet to be seen. */
  public void handOver(String id, Belief belief) {
    handedOver.put(id, belief);
  }

  public RoadUser get(String id) {
    return Objects.requireNonNull(byId.get(id));
  }

  /** The latest measurement of one of the game's strangers. */
  public double[] stateOf(String id) {
    return Objects.requireNonNull(states.get(id));
  }

  /** From now on, the time of the last solve goes by this number. */
  public void setClock(double time) {
    users.forEach(user -> user.shiftClock(time - lastTime));
    lastTime = time;
  }

  /** Takes in what has been measured, for a plan that begins {@code delay} after {@code time}. */
  public void advance(double time, double delay, List<Footprints> steered) {
    lastTime = time;
    players.values().forEach(player -> observe(player, time));
    news.clear();
    if (sightings != null) {
      observeAll(sightings, Math.min(time, sightedAt), steered);
      sightings = null;
      handedOver.clear();
    }
    double memory = outlook.caution.memory();
    forget(user -> time - user.lostAt > memory || (memory == 0 && !Double.isNaN(user.lostAt)));
    renew(time);
    boolean reckoned = false;
    for (RoadUser user : users) {
      if (time - user.stamp > memory) {
        user.reckonTo(time - memory);
        reckoned = true;
      }
    }
    WobbleTrials.judge(users);
    if (reckoned || delay > 0) {
      renew(time + delay);
    }
  }

  /** Puts every forecast so far out of date. */
  private void renew(double start) {
    outlook.start = start;
    outlook.version++;
    neighbours.index(users, outlook.caution.metre());
    for (RoadUser user : users) {
      user.unlinked = neighbours;
      user.traffic.renew(neighbours);
    }
  }

  @SuppressWarnings("ReferenceEquality") // A player that an edit left alone is the same object.
  private void observe(Player player, double time) {
    Double measuredAt = news.get(player.id());
    RoadUser user = byId.get(player.id());
    if (measuredAt != null || user == null) {
      double at = measuredAt == null ? time : Math.min(time, measuredAt);
      user =
          observe(
              player.id(),
              StrangerModel.observe(player.model(), at, stateOf(player.id())),
              intentsOf(player),
              StrangerModel.wantedSpeed(player),
              0);
    } else if (user.player != player) {
      user.intents.offer(intentsOf(player));
      user.intents.observe(user, 0, outlook.caution.metre());
    }
    user.player = player;
    user.outline = Outline.of(player);
    user.guessedRoute = player.stranger().orElseThrow().intents().isEmpty();
  }

  private static List<Intent> intentsOf(Player player) {
    List<Intent> given = player.stranger().orElseThrow().intents();
    return given.isEmpty()
        ? player.cost().route().map(route -> new Intent("", route, 1)).stream().toList()
        : given;
  }

  private void observeAll(List<Sighting> seen, double time, List<Footprints> steered) {
    for (RoadUser user : listed) {
      user.lostAt = user.stamp;
    }
    listed.clear();
    for (Sighting one : seen) {
      RoadUser user =
          observe(
              one.id(),
              new Observation(time, one.x(), one.y(), one.heading(), one.speed()),
              one.intents(),
              Double.NaN,
              learningInterval(byId.get(one.id()), seen.size(), steered));
      user.outline = new Outline(one.length(), one.width(), one.radius());
      listed.add(user);
    }
    Set<RoadUser> surplus = lost.surplus(users, listed);
    if (!surplus.isEmpty()) {
      forget(surplus::contains);
    }
  }

  private RoadUser observe(
      String id, Observation seen, List<Intent> intents, double wantedSpeed, double interval) {
    RoadUser user = byId.get(id);
    if (user != null && hasLeapt(user, seen)) {
      users.remove(user);
      user = null;
    }
    boolean joins = user == null;
    if (user == null) {
      user = new RoadUser(id, seen, outlook);
      byId.put(id, user);
      users.add(user);
    }
    user.lostAt = Double.NaN;
    user.intents.offer(intents);
    user.observe(seen, joins || !intents.isEmpty() ? 0 : interval);
    Belief known = joins ? handedOver.remove(id) : null;
    if (known != null) {
      user.expect(known);
    } else if (joins && Double.isFinite(wantedSpeed)) {
      user.speeds.expect(
          wantedSpeed,
          Math.abs(wantedSpeed - seen.speed()) + GUESS_DEVIATION_METRES * outlook.caution.metre());
    }
    return user;
  }

  /** They take turns, so that no update has them all. */
  private double learningInterval(@Nullable RoadUser user, int count, List<Footprints> steered) {
    return user != null && count > CROWD && Reach.isBeyond(user, steered)
        ? FAR_SECONDS * (1 + (user.id.hashCode() & 7) / 7.0)
        : 0;
  }

  private boolean hasLeapt(RoadUser user, Observation seen) {
    double reach =
        LEAP_METRES * outlook.caution.metre()
            + 2
                * Math.abs(seen.time() - user.stamp)
                * Math.max(user.speed(), Math.abs(seen.speed()));
    double dx = seen.x() - user.x;
    double dy = seen.y() - user.y;
    return !(dx * dx + dy * dy <= reach * reach);
  }
}

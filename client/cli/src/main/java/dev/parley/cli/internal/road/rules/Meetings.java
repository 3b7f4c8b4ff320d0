package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.Sign.Meaning;
import dev.parley.cli.internal.road.commonroad.Turn;
import dev.parley.cli.internal.road.rules.Entrance.Rank;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds where two ways first cross or join, and remembers it. */
final class Meetings {
  private static final int MOST_REMEMBERED = 20_000;

  /** No junction is longer than this, from its entrance to a lanelet inside it. */
  private static final double JUNCTION_LENGTH = 50;

  private static final int MOST_LANELETS_IN_JUNCTION = 10;

  private static final Set<String> KEEP_LEFT =
      Set.of(
          "AUS", "CYP", "GBR", "HKG", "IDN", "IMN", "IND", "IRL", "JAM", "JEY", "JPN", "KEN", "MAC",
          "MLT", "MYS", "NPL", "NZL", "PAK", "SGP", "THA", "ZAF");

  private record Ways(List<Long> own, List<Long> other) {}

  private final LaneletNetwork network;
  private final Controls controls;
  private final Turn across;
  private final Map<Ways, Optional<Meeting>> known = new HashMap<>();

  Meetings(Scenario scenario, LaneletNetwork network, Controls controls) {
    this.network = network;
    this.controls = controls;
    String country = scenario.name().replaceFirst("^C-", "").split("_", 2)[0];
    across = KEEP_LEFT.contains(country) ? Turn.RIGHT : Turn.LEFT;
  }

  Optional<Meeting> of(List<Long> own, List<Long> other) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(new Ways(List.copyOf(own), List.copyOf(other)), this::find);
  }

  private Optional<Meeting> find(Ways ways) {
    for (int i = 0; i < ways.own.size(); i++) {
      long own = ways.own.get(i);
      if (ways.other.contains(own)) {
        continue;
      }
      for (int j = 0; j < ways.other.size(); j++) {
        long other = ways.other.get(j);
        boolean join = network.join(own, other);
        if (!ways.own.contains(other) && (join || network.cross(own, other))) {
          return Optional.of(
              new Meeting(entrance(ways.own, i, join), entrance(ways.other, j, join), across));
        }
      }
    }
    return Optional.empty();
  }

  /** For a way whose lanelet at an index meets the other. What it joins, it joins at its end. */
  private Entrance entrance(List<Long> way, int index, boolean join) {
    List<Long> whole = leadUp(way, index);
    int meets = whole.size() - 1;
    whole.addAll(way.subList(index + 1, way.size()));
    int at = entranceIndex(whole, meets, join);
    long id = whole.get(at);
    List<Halt> halts = controls.haltsAt(whole, at);
    Optional<Signal> signal = halts.stream().flatMap(halt -> halt.signal().stream()).findFirst();
    Rank rank = rank(whole.subList(at, meets + 1));
    if (at == meets) {
      double heading = join ? network.endHeading(id) : network.headingAt(id, 0);
      return new Entrance(id, heading, join ? Turn.STRAIGHT : controls.turnAlong(id), signal, rank);
    }
    Turn turn = controls.turns(whole, at).iterator().next();
    return new Entrance(id, network.endHeading(id), turn, signal, rank);
  }

  /**
   * The lanelet at an index and those before it, back to the junction's entrance at least. It goes
   * by the map, since the way of a vehicle that is in the junction begins there.
   */
  private List<Long> leadUp(List<Long> way, int index) {
    List<Long> chain = new ArrayList<>(List.of(way.get(index)));
    double length = 0;
    while (length < JUNCTION_LENGTH && chain.size() < MOST_LANELETS_IN_JUNCTION) {
      List<Long> before = network.predecessors(chain.get(0));
      // Where lanes have joined, an earlier junction has ended.
      if (before.size() != 1) {
        break;
      }
      chain.add(0, before.get(0));
      length += network.centreline(before.get(0)).length();
    }
    return chain;
  }

  private int entranceIndex(List<Long> way, int meets, boolean join) {
    if (join && !controls.haltsAt(way, meets).isEmpty()) {
      return meets;
    }
    for (int i = meets - 1; i >= 0; i--) {
      if (controls.isIncoming(way.get(i)) || !controls.haltsAt(way, i).isEmpty()) {
        return i;
      }
    }
    if (!controls.haltsAt(way, meets).isEmpty()) {
      return meets;
    }
    for (int i = meets - 1; i >= 0; i--) {
      if (network.successors(way.get(i)).size() > 1) {
        return i;
      }
    }
    // A long lanelet that meets another is a road, and not a way through a junction.
    boolean isRoad = network.centreline(way.get(meets)).length() > JUNCTION_LENGTH;
    return isRoad ? meets : Math.max(0, meets - 1);
  }

  private Rank rank(List<Long> lanelets) {
    if (lanelets.stream().anyMatch(id -> controls.has(id, Meaning.STOP))) {
      return Rank.STOP;
    }
    if (lanelets.stream().anyMatch(id -> controls.has(id, Meaning.GIVE_WAY))) {
      return Rank.GIVE_WAY;
    }
    return lanelets.stream().anyMatch(id -> controls.has(id, Meaning.PRIORITY))
        ? Rank.PRIORITY
        : Rank.UNSIGNED;
  }
}

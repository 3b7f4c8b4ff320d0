package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.Sign.Meaning;
import dev.parley.cli.internal.road.commonroad.Signage;
import dev.parley.cli.internal.road.commonroad.Signage.Posting;
import dev.parley.cli.internal.road.commonroad.Signage.StopLine;
import dev.parley.cli.internal.road.commonroad.TrafficLight;
import dev.parley.cli.internal.road.commonroad.Turn;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Works out what controls the end of each lanelet, for the turn that a way takes there. */
final class Controls {
  private static final double LEAST_TURN = Math.PI / 6;

  /** A light may stand this far before the lanelets whose turns it shows. */
  private static final double LIGHT_TO_TURN = 30;

  private final LaneletNetwork network;
  private final Signage signage;
  private final double timeStep;
  private final Set<Long> incomings = new HashSet<>();
  private final Map<Long, Turn> statedTurns = new HashMap<>();

  Controls(Scenario scenario, LaneletNetwork network) {
    this.network = network;
    signage = scenario.signage();
    timeStep = scenario.timeStep();
    for (Signage.Incoming incoming : signage.incomings()) {
      incomings.addAll(incoming.lanelets());
      statedTurns.putAll(incoming.turns());
    }
  }

  /** Whether the file says that it leads into an intersection. */
  boolean isIncoming(long lanelet) {
    return incomings.contains(lanelet);
  }

  boolean has(long lanelet, Meaning meaning) {
    return signage.at(lanelet).signs().stream().anyMatch(sign -> sign.meaning() == meaning);
  }

  /** At the lanelet with this index. A sign beside a light counts only if that can go dark. */
  List<Halt> haltsAt(List<Long> way, int index) {
    long id = way.get(index);
    Posting posting = signage.at(id);
    StopLine line = posting.line().orElseGet(() -> network.lanelet(id).end());
    List<TrafficLight> lights =
        posting.lights().stream()
            .filter(light -> standsAt(id, other -> other.lights().contains(light)))
            .toList();
    Optional<LightSignal> signal =
        lights.isEmpty() ? Optional.empty() : LightSignal.of(lights, turns(way, index), timeStep);
    List<Halt> halts = new ArrayList<>();
    if (signal.isPresent()) {
      halts.add(
          new Halt(id, line.left(), line.right(), Halt.Kind.LIGHT, Optional.of(signal.get())));
    }
    if (signal.isEmpty() || signal.get().isEverDark()) {
      boolean stop = signStandsAt(id, Meaning.STOP);
      if (stop || signStandsAt(id, Meaning.GIVE_WAY)) {
        Halt.Kind kind = stop ? Halt.Kind.STOP_SIGN : Halt.Kind.GIVE_WAY;
        halts.add(new Halt(id, line.left(), line.right(), kind, Optional.empty()));
      }
    }
    return halts;
  }

  private boolean signStandsAt(long lanelet, Meaning meaning) {
    return signage.at(lanelet).signs().stream()
        .filter(sign -> sign.meaning() == meaning)
        .anyMatch(sign -> standsAt(lanelet, other -> other.signs().contains(sign)));
  }

  /**
   * Lanelets in a row may refer to one light or sign. It stands at the one that has a stop line or
   * enters the intersection, or else at the last.
   */
  private boolean standsAt(long lanelet, Predicate<Posting> refers) {
    if (isMarked(lanelet)) {
      return true;
    }
    List<Long> after = network.successors(lanelet);
    return (after.isEmpty() || !after.stream().map(signage::at).allMatch(refers))
        && network.predecessors(lanelet).stream()
            .filter(this::isMarked)
            .map(signage::at)
            .noneMatch(refers);
  }

  private boolean isMarked(long lanelet) {
    return isIncoming(lanelet) || signage.at(lanelet).line().isPresent();
  }

  /** The turn after the lanelet with this index; all that are open, if the way ends there. */
  Set<Turn> turns(List<Long> way, int index) {
    long id = way.get(index);
    if (index + 1 == way.size()) {
      Set<Turn> open = EnumSet.noneOf(Turn.class);
      network.successors(id).forEach(next -> open.addAll(turns(List.of(id, next), 0)));
      return open.isEmpty() ? EnumSet.allOf(Turn.class) : open;
    }
    double distance = 0;
    for (int i = index + 1; i < way.size() && distance < LIGHT_TO_TURN; i++) {
      Turn stated = statedTurns.get(way.get(i));
      if (stated != null) {
        return EnumSet.of(stated);
      }
      distance += network.centreline(way.get(i)).length();
    }
    return EnumSet.of(turnOf(network.bend(id, way.get(index + 1))));
  }

  /** The turn that a lanelet itself makes. */
  Turn turnAlong(long lanelet) {
    return statedTurns.getOrDefault(
        lanelet, turnOf(Angles.turn(network.headingAt(lanelet, 0), network.endHeading(lanelet))));
  }

  private static Turn turnOf(double angle) {
    if (Math.abs(angle) < LEAST_TURN) {
      return Turn.STRAIGHT;
    }
    return angle > 0 ? Turn.LEFT : Turn.RIGHT;
  }
}

package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.road.commonroad.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a scenario's lights, signs and junctions ask of a vehicle. A way is a list of lanelet ids in
 * driving order, each a successor of the one before or alongside it. Not thread-safe.
 */
public final class TrafficRules {
  private final LaneletNetwork network;
  private final Controls controls;
  private final Meetings meetings;

  public TrafficRules(Scenario scenario) {
    network = new LaneletNetwork(scenario.lanelets());
    controls = new Controls(scenario, network);
    meetings = new Meetings(scenario, network, controls);
  }

  public LaneletNetwork network() {
    return network;
  }

  /**
   * Where a vehicle on this way must heed a light, a stop sign or a give-way sign, in order. A sign
   * follows a light at the same line only if the light can be off, and holds only then.
   */
  public List<Halt> haltsAlong(List<Long> lanelets) {
    List<Halt> halts = new ArrayList<>();
    for (int i = 0; i < lanelets.size(); i++) {
      if (i + 1 == lanelets.size() || !network.areAlongside(lanelets.get(i), lanelets.get(i + 1))) {
        halts.addAll(controls.haltsAt(lanelets, i));
      }
    }
    return halts;
  }

  /**
   * Who goes first where two ways first cross or join, at a time of the scenario. Lights decide,
   * then signs; then one who turns across oncoming traffic yields, and then one who has the other
   * on the right. Unknown if they do not meet, or no rule says.
   */
  public Priority priority(List<Long> own, List<Long> other, double time) {
    return meetings
        .of(own, other)
        .map(meeting -> meeting.priorityAt(time))
        .orElse(Priority.UNKNOWN);
  }

  /** The lanelet by which the own way comes to the junction where it first meets the other. */
  public Optional<Long> entrance(List<Long> own, List<Long> other) {
    return meetings.of(own, other).map(meeting -> meeting.own().lanelet());
  }

  /** In m/s, and infinite if the lanelet has none. A limit does not carry over to a successor. */
  public double speedLimit(long lanelet) {
    return network.lanelet(lanelet).speedLimit().orElse(Double.POSITIVE_INFINITY);
  }
}

package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.judge.CollisionCheck.Collision;
import dev.parley.cli.internal.road.rules.LaneHistory;
import dev.parley.cli.internal.road.rules.LaneletNetwork;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Text;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Counts the collisions that are the ego's fault. The others still fail the run. */
final class FaultCheck extends Review {
  /** For this long after a lane change, the new lane is not yet the ego's own. */
  private static final double SETTLING_SECONDS = 2;

  private final EgoLog log;
  private final LaneletNetwork network;
  private final CollisionCheck collisions;
  private final RightOfWayCheck rightOfWay;

  FaultCheck(
      EgoLog log, LaneletNetwork network, CollisionCheck collisions, RightOfWayCheck rightOfWay) {
    this.log = log;
    this.network = network;
    this.collisions = collisions;
    this.rightOfWay = rightOfWay;
  }

  @Override
  public void report(Verdict verdict) {
    List<Collision> all = collisions.collisions();
    Set<String> wronged = new HashSet<>();
    if (!all.isEmpty()) {
      rightOfWay.offences().forEach(offence -> wronged.add(offence.other().id()));
    }
    long atFault = all.stream().filter(hit -> isAtFault(hit, wronged)).count();
    verdict.results.put("collisions_at_fault", atFault);
    if (!all.isEmpty()) {
      String share = atFault + " of " + Text.count(all.size(), "collision");
      verdict.facts.add(new Fact("At fault", "in " + share));
    }
  }

  private boolean isAtFault(Collision hit, Set<String> wronged) {
    if (hit.appeared() || Math.abs(log.stateAt(hit.time()).speed()) < HaltCheck.STANDING_SPEED) {
      return false;
    }
    return !hit.fromBehind() || wronged.contains(hit.other().id()) || !isInOwnLane(hit);
  }

  /** Whether the other came along the lane that the ego was keeping. */
  private boolean isInOwnLane(Collision hit) {
    List<LaneHistory.Visit> visits = log.history().visits();
    Set<Long> others = network.holding(hit.other().pose()).keySet();
    if (visits.isEmpty() || others.isEmpty()) {
      return true;
    }
    int now = log.history().indexAt(hit.time());
    Set<Long> lane = new HashSet<>(network.predecessors(visits.get(now).lanelet()));
    for (int i = now; i >= 0; i--) {
      LaneHistory.Visit visit = visits.get(i);
      lane.add(visit.lanelet());
      if (i > 0 && !network.successors(visits.get(i - 1).lanelet()).contains(visit.lanelet())) {
        return hit.time() - visit.time() >= SETTLING_SECONDS && !Collections.disjoint(lane, others);
      }
    }
    return !Collections.disjoint(lane, others);
  }
}

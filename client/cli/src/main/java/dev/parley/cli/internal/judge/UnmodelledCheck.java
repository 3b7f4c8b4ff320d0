package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.road.commonroad.Scenario;
import dev.parley.cli.internal.road.commonroad.Sign;
import dev.parley.cli.internal.road.rules.LaneletNetwork;
import dev.parley.cli.internal.text.Fact;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Fails a run whose verdict could be wrong, because of something that is not modelled. */
final class UnmodelledCheck extends Review {
  private static final double U_TURN = 5 * Math.PI / 6;

  private final EgoLog log;
  private final LaneletNetwork network;
  private final Scenario scenario;

  UnmodelledCheck(EgoLog log, LaneletNetwork network, Scenario scenario) {
    this.log = log;
    this.network = network;
    this.scenario = scenario;
  }

  @Override
  public void report(Verdict verdict) {
    Set<String> reasons = new LinkedHashSet<>(scenario.unmodelled());
    List<Long> way = log.history().lanelets();
    for (int i = 0; i < way.size(); i++) {
      for (Sign sign : scenario.signage().at(way.get(i)).signs()) {
        if (couldBeBroken(sign, way, i)) {
          reasons.add("lanelet %s has %s".formatted(way.get(i), sign.description()));
        }
      }
    }
    verdict.results.put("unmodelled", reasons);
    reasons.forEach(reason -> verdict.facts.add(new Fact("Not judged", reason)));
    if (!reasons.isEmpty()) {
      verdict.shortcomings.add("it cannot be judged in full: " + String.join("; ", reasons));
    }
  }

  private boolean couldBeBroken(Sign sign, List<Long> way, int index) {
    long here = way.get(index);
    boolean goesOn = index + 1 < way.size();
    return switch (sign.meaning()) {
      case RESTRICTION -> true;
      case TURN_RULE -> goesOn && network.successors(here).size() > 1;
      case NO_U_TURN -> goesOn && Math.abs(network.bend(here, way.get(index + 1))) > U_TURN;
      case NO_OVERTAKING -> leavesItsLane(way, index);
      case SPEED_LIMIT, STOP, GIVE_WAY, PRIORITY, DEFAULT_RULE, OTHER -> false;
    };
  }

  private boolean leavesItsLane(List<Long> way, int index) {
    return (index + 1 < way.size() && network.areAlongside(way.get(index), way.get(index + 1)))
        || log.states().stream()
            .filter(state -> log.history().indexAt(state.time()) == index)
            .anyMatch(state -> network.holding(state.pose()).isEmpty());
  }
}

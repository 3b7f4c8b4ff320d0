package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.road.commonroad.State;
import dev.parley.cli.internal.road.rules.TrafficRules;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Holds the ego to the limit of the lanelet that holds its centre. */
final class SpeedingCheck extends Review {
  private static final double TOLERANCE = 0.1;

  /** An unbroken spell over one limit, of which all is excused or none. */
  private static final class Spell {
    final State first;
    final double limit;
    final boolean excused;
    double fastest;
    double end;

    Spell(State first, double limit, boolean excused) {
      this.first = first;
      this.limit = limit;
      this.excused = excused;
    }
  }

  private final EgoLog log;
  private final TrafficRules rules;

  SpeedingCheck(EgoLog log, TrafficRules rules) {
    this.log = log;
    this.rules = rules;
  }

  @Override
  public void report(Verdict verdict) {
    verdict.add(Incident.SPEEDING, 0);
    for (Spell spell : spells()) {
      String what =
          "drove at up to %s m/s under a limit of %s m/s for %s"
              .formatted(
                  Text.significant(spell.fastest, 4),
                  Text.significant(spell.limit, 4),
                  Text.seconds(spell.end - spell.first.time()));
      if (spell.excused) {
        verdict.excuse(what, spell.first);
      } else {
        verdict.breach(Incident.SPEEDING, what, spell.first);
      }
    }
  }

  private List<Spell> spells() {
    Set<Long> way = Set.copyOf(log.history().lanelets());
    Grace grace = new Grace(log.states().get(0));
    List<Spell> spells = new ArrayList<>();
    Spell spell = null;
    for (State state : log.states()) {
      double limit = limitAt(state, way);
      double speed = Math.abs(state.speed());
      if (speed <= limit + TOLERANCE) {
        spell = null;
        continue;
      }
      double distance = state.pose().position().distance(grace.start().pose().position());
      boolean goesOn = spell != null && spell.limit == limit;
      boolean excusable =
          (spell != null && goesOn) ? spell.excused : grace.isTooNear(distance, limit);
      boolean excused = excusable && grace.lasts(state.time(), limit);
      if (spell == null || !goesOn || spell.excused != excused) {
        spell = new Spell(state, limit, excused);
        spells.add(spell);
      }
      spell.fastest = Math.max(spell.fastest, speed);
      spell.end = state.time();
    }
    return spells;
  }

  /** Of lanelets that overlap, those count that the ego follows; and of those, the fastest. */
  private double limitAt(State state, Set<Long> way) {
    Set<Long> holding = rules.network().holding(state.pose()).keySet();
    boolean strayed = Collections.disjoint(holding, way);
    return holding.stream()
        .filter(lanelet -> strayed || way.contains(lanelet))
        .mapToDouble(rules::speedLimit)
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }
}

package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Interval;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The unbroken spells in which a rule was broken. Each party to it has spells of its own. */
final class Episodes<P> {
  private final List<Interval> spans = new ArrayList<>();
  private final Map<P, Integer> ongoing = new HashMap<>();

  /** Prolongs the party's episode, or begins one and returns true. */
  boolean breach(P party, double time) {
    Integer index = ongoing.putIfAbsent(party, spans.size());
    if (index == null) {
      return spans.add(new Interval(time, time));
    }
    spans.set(index, new Interval(spans.get(index).start(), time));
    return false;
  }

  void end(P party) {
    ongoing.remove(party);
  }

  void endAllBut(Set<P> parties) {
    ongoing.keySet().retainAll(parties);
  }

  /** In the order that they began. */
  List<Interval> spans() {
    return spans;
  }
}

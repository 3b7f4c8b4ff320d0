package dev.parley.cli.internal.road.rules;

import dev.parley.cli.internal.road.commonroad.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.math.Vector2D;

/** Finds which lanelets a vehicle has followed, from its poses. */
public final class LaneHistory {
  /** Poses that are closer than this say nothing new. */
  private static final double SPACING = 0.5;

  // In metres of misfit. Overlapping lanelets are told apart by what they are linked to.
  private static final double LANE_CHANGE_COST = 2;
  private static final double JUMP_COST = 50;

  /** A lanelet, and when the vehicle's centre came into it. */
  public record Visit(long lanelet, double time) {}

  /** The best account so far that ends in a lanelet. */
  private record Account(Visit last, double cost, @Nullable Account earlier) {}

  private final List<Visit> visits = new ArrayList<>();

  /** By the Viterbi algorithm. Poses that are in no lanelet of their direction are passed over. */
  public LaneHistory(LaneletNetwork network, List<State> states) {
    List<Account> accounts = List.of();
    Vector2D last = null;
    for (State state : states) {
      Vector2D here = state.pose().position();
      if (last != null && here.distance(last) < SPACING) {
        continue;
      }
      last = here;
      List<Account> next = new ArrayList<>();
      for (Map.Entry<Long, Double> fit : network.holding(state.pose()).entrySet()) {
        Visit visit = new Visit(fit.getKey(), state.time());
        next.add(extended(network, accounts, visit, fit.getValue()));
      }
      accounts = next.isEmpty() ? accounts : next;
    }
    Account best = accounts.stream().min(Comparator.comparingDouble(Account::cost)).orElse(null);
    for (; best != null; best = best.earlier) {
      visits.add(best.last);
    }
    Collections.reverse(visits);
  }

  private static Account extended(
      LaneletNetwork network, List<Account> accounts, Visit visit, double misfit) {
    Account best = null;
    for (Account account : accounts) {
      long from = account.last.lanelet;
      double cost = account.cost + misfit;
      Account longer =
          from == visit.lanelet
              ? new Account(account.last, cost, account.earlier)
              : new Account(visit, cost + moveCost(network, from, visit.lanelet), account);
      if (best == null || longer.cost < best.cost) {
        best = longer;
      }
    }
    return best == null ? new Account(visit, misfit, null) : best;
  }

  private static double moveCost(LaneletNetwork network, long from, long to) {
    if (network.successors(from).contains(to)) {
      return 0;
    }
    return network.areAlongside(from, to) ? LANE_CHANGE_COST : JUMP_COST;
  }

  public List<Visit> visits() {
    return visits;
  }

  public List<Long> lanelets() {
    return visits.stream().map(Visit::lanelet).toList();
  }

  /** The index of the visit at a time: 0 before the first, and if there is none. */
  public int indexAt(double time) {
    int index = 0;
    while (index + 1 < visits.size() && visits.get(index + 1).time <= time) {
      index++;
    }
    return index;
  }
}

package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.manoeuvre.Steering;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.terms.Fence;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where each steered player had better wait, and where it had better keep ahead, in this solve. */
final class Manners {
  private record Fences(
      GivingWay givingWay,
      GapSeeking seeking,
      Fence waiting,
      Fence pace,
      Fence showing,
      Fence ahead) {}

  private final Tracker tracker;
  private final Map<String, Fences> byPlayer = new HashMap<>();

  Manners(Tracker tracker) {
    this.tracker = tracker;
  }

  private Fences of(String id) {
    int steps = tracker.outlook.steps;
    return byPlayer.computeIfAbsent(
        id,
        key ->
            new Fences(
                new GivingWay(tracker),
                new GapSeeking(tracker),
                new Fence(steps),
                new Fence(steps),
                new Fence(steps),
                new Fence(steps)));
  }

  List<Fence> fencesOf(String id) {
    return List.of(of(id).waiting, of(id).pace, of(id).showing, of(id).ahead);
  }

  void update(OwnProblem own, Roles roles, Collection<RoadUser> near) {
    byPlayer
        .keySet()
        .removeIf(id -> own.placed.stream().noneMatch(agent -> agent.player.id().equals(id)));
    List<RoadUser> asked = roles.players().stream().map(part -> tracker.get(part.id())).toList();
    Variables variables = own.search.variables;
    for (int i = 0; i < own.placed.size(); i++) {
      Agent agent = own.placed.get(i);
      Fences fences = of(agent.player.id());
      if (Steering.of(agent, own.layout) != null) {
        fences.givingWay.fence(
            variables.problem.guideOf(agent),
            variables.point,
            own.footprints.get(i),
            own.escape.against,
            fences.waiting,
            fences.pace);
        KeepingAhead.fence(near, own.footprints.get(i), tracker.outlook, fences.ahead);
        Showing.fence(asked, own.footprints.get(i), tracker.outlook, fences.showing);
        fences.seeking.fence(
            variables.problem.guideOf(agent),
            variables.point,
            own.footprints.get(i),
            near,
            fences.showing);
      }
    }
  }
}

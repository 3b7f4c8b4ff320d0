package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.problem.Agent;
import java.util.List;
import java.util.Map;

/**
 * What strangers add to a game. Each branch has its own twin of the steered player, which meets the
 * strangers that are players, those that are obstacles in every branch, and that branch's own.
 *
 * @param players by id
 * @param twins the ids of the steered player in each branch, or none if there is one future
 * @param branched the obstacle of each branch
 * @param commonSteps for how many the twins' controls are equal
 * @param fences for each agent that is not a stranger
 * @param stiffness likewise: its weights on speed and acceleration, by which its soft wishes are
 *     scaled
 */
public record Cast(
    Map<String, Presence> players,
    List<Presence> obstacles,
    List<String> twins,
    List<Presence> branched,
    int commonSteps,
    List<List<Fence>> fences,
    List<Double> stiffness) {
  /** The label of the constraints that join the branches. */
  public static final String COMMON_CONTROLS = "branches.controls";

  public static final Cast NOBODY =
      new Cast(Map.of(), List.of(), List.of(), List.of(), 0, List.of(), List.of());

  /** The branch that a steered player is in. */
  int branchOf(Agent agent) {
    return Math.max(0, twins.indexOf(agent.player.id()));
  }
}

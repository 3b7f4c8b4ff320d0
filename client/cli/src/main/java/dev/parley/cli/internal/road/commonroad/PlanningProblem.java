package dev.parley.cli.internal.road.commonroad;

import java.util.List;

/** Where the ego starts, and one or more goals, of which it must meet any one. */
public record PlanningProblem(long id, State start, List<Goal> goals) {

  /** The last time at which a goal can be met. */
  public double deadline() {
    return goals.stream().mapToDouble(goal -> goal.time().end()).max().orElseThrow();
  }
}

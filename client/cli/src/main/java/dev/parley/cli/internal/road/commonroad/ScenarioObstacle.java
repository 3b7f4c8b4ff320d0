package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Region;
import java.util.List;

/**
 * Anything on the road but the ego.
 *
 * @param body its shape in its own frame
 * @param states at least one, in order of time; a static obstacle has just one, and is always there
 */
public record ScenarioObstacle(
    long id, String type, boolean isStatic, Region body, List<State> states) {

  /** Whether it moves, and has a state this near in time in which it covers the other's centre. */
  public boolean covers(State other, double seconds) {
    return !isStatic
        && states.stream()
            .filter(state -> Math.abs(state.time() - other.time()) < seconds)
            .anyMatch(state -> body.placedAt(state.pose()).contains(other.pose().position()));
  }
}

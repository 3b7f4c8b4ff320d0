package dev.parley.cli.internal.road.commonroad;

import java.util.List;

/**
 * Anything on the road but the ego.
 *
 * @param traces one for each part and spell; a static one has one state, and is always there
 */
public record ScenarioObstacle(long id, String type, boolean isStatic, List<Trace> traces) {

  /** Whether it drives, and has a state this near in time in which it covers the other's centre. */
  public boolean covers(State other, double seconds) {
    for (Trace trace : traces) {
      for (int i = 0; !isStatic && !trace.isOccupancy() && i < trace.states().size(); i++) {
        State state = trace.states().get(i);
        if (Math.abs(state.time() - other.time()) < seconds
            && trace.shapeOf(i).placedAt(state.pose()).contains(other.pose().position())) {
          return true;
        }
      }
    }
    return false;
  }
}

package dev.parley.cli.internal.commonroad;

import dev.parley.cli.internal.geometry.Region;
import java.util.List;

/**
 * Anything on the road but the ego.
 *
 * @param body its shape in its own frame
 * @param states at least one, in order of time; a static obstacle has just one, and is always there
 */
public record Obstacle(long id, String type, boolean isStatic, Region body, List<State> states) {
  public Obstacle {
    states = List.copyOf(states);
  }
}

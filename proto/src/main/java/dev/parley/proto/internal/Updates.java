package dev.parley.proto.internal;

import dev.parley.v1.PlayerState;
import dev.parley.v1.Update;

/** The protocol's rule for merging updates, as a client sees it. */
public final class Updates {
  private Updates() {}

  /** Whether a server would keep nothing of the older update once it has the newer. */
  public static boolean covers(Update newer, Update older) {
    return !older.hasEdit()
        && (newer.hasSightings() || !older.hasSightings())
        && newer.getParametersMap().keySet().containsAll(older.getParametersMap().keySet())
        && older.getStatesList().stream().allMatch(state -> replaces(newer, state));
  }

  private static boolean replaces(Update newer, PlayerState older) {
    return newer.getStatesList().stream()
        .filter(state -> state.getId().equals(older.getId()))
        .anyMatch(state -> state.getLastControlCount() > 0 || older.getLastControlCount() == 0);
  }
}

package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.terms.Fence;
import java.util.List;

/**
 * A driver makes room only for one who is in front. So until a stranger has answered, a steered
 * player that wants the gap before it keeps its tail ahead of that one's nose.
 */
final class Showing {
  private static final double SECONDS = 2;
  private static final double LEAD_METRES = 1;
  private static final double ANSWERED = 0.7;
  private static final double FIRMNESS = 12;

  private Showing() {}

  static void fence(List<RoadUser> asked, Footprints player, Outlook outlook, Fence fence) {
    fence.clear();
    Forecast nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (RoadUser user : asked) {
      Forecast forecast = user.forecast(user.likeliest());
      Bearing now = Bearing.of(player, 0, forecast);
      if (now.isSameDirection() && now.station() > 0 && now.station() < least) {
        least = now.station();
        nearest = forecast;
      }
    }
    if (nearest == null || nearest.user.courtesy() > ANSWERED) {
      return;
    }
    double lead =
        player.outline.halfLength()
            + nearest.user.outline.halfLength()
            + LEAD_METRES * outlook.caution.metre();
    Way way = nearest.way();
    // One who waits at the side is not to race it.
    boolean keepsPace = player.speed(0) > 0.5 * nearest.user.speed();
    for (int k = 1; keepsPace && k <= outlook.steps && k * outlook.dt <= SECONDS; k++) {
      way.moveTo(nearest.stationAt(k) + lead);
      fence.set(k, way.x, way.y, -way.cos, -way.sin, FIRMNESS);
    }
  }
}

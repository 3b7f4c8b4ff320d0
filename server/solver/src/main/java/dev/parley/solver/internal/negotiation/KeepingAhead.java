package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.terms.Fence;
import java.util.Collection;

/**
 * A follower must keep its own distance, but not all do. So a steered player keeps its tail ahead
 * of one that is seen not to brake for it, as far as all else allows.
 */
final class KeepingAhead {
  private static final double SECONDS = 2.5;
  private static final double LEAD_METRES = 1.2;
  private static final double FIRMNESS = 6;

  private KeepingAhead() {}

  static void fence(Collection<RoadUser> near, Footprints player, Outlook outlook, Fence fence) {
    fence.clear();
    Forecast nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (RoadUser user : near) {
      Forecast forecast = user.forecast(user.likeliest());
      Bearing now = Bearing.of(player, 0, forecast);
      if (now.leads(user.speed() * user.age()) && !user.isWalker() && now.station() < least) {
        least = now.station();
        nearest = forecast;
      }
    }
    if (nearest == null || !nearest.user.showsAcceleration()) {
      return;
    }
    RoadUser follower = nearest.user;
    double lead =
        player.outline.halfLength()
            + follower.outline.halfLength()
            + LEAD_METRES * outlook.caution.metre();
    double closing = Math.max(0, follower.speed() - player.speed(0));
    boolean brakes =
        follower.acceleration() < -0.5 * outlook.caution.metre()
            && closing * closing < -2 * follower.acceleration() * (least - lead);
    Way way = nearest.way();
    for (int k = 1; !brakes && k <= outlook.steps && k * outlook.dt <= SECONDS; k++) {
      way.moveTo(nearest.stationAt(k) + Math.min(lead, least));
      fence.set(k, way.x, way.y, -way.cos, -way.sin, FIRMNESS);
    }
  }
}

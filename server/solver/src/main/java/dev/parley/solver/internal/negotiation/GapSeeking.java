package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.terms.Fence;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * Takes a steered player to the nearest gap that is long enough, when it has hung beside a line of
 * traffic on its route for a while. That gap may be further off than a horizon shows.
 */
final class GapSeeking {
  private static final double PATIENCE_SECONDS = 2;
  private static final double IN_STEP_METRES = 0.6;
  private static final double SLOWEST_METRES = 3;
  private static final double SEEKING_SPEED_METRES = 2;
  private static final double FIRMNESS = 3;

  /** A gap is to have the outlines, this headway, and these metres. */
  private static final double HEADWAY_SECONDS = 0.55;

  private static final double SPARE_METRES = 2;
  private static final double LEAD_METRES = 1.5;

  /** A stranger on the player's line, by its distance ahead of the player. */
  private record InLane(double ahead, double halfLength, double speed) {}

  private final Tracker tracker;
  private final RoadAhead road;

  /** Since when the player has been in step with the traffic, or has been seeking. */
  private double since = Double.POSITIVE_INFINITY;

  GapSeeking(Tracker tracker) {
    this.tracker = tracker;
    road = new RoadAhead(tracker.outlook);
  }

  /**
   * Sets the fence only if the player is to seek. {@code near} must hold whoever drives beside it.
   */
  void fence(
      Guide guide, Iterate point, Footprints player, Collection<RoadUser> near, Fence fence) {
    Outlook outlook = tracker.outlook;
    double metre = outlook.caution.metre();
    List<InLane> lane =
        near.isEmpty() || !(guide.topSpeed(point) > 0)
            ? List.of()
            : inLane(guide, point, player, near);
    InLane nearest =
        lane.stream().min(Comparator.comparingDouble(one -> Math.abs(one.ahead))).orElse(null);
    boolean seeking = outlook.start - since > PATIENCE_SECONDS;
    if (nearest == null
        || nearest.speed < SLOWEST_METRES * metre
        || (!seeking && Math.abs(nearest.speed - player.speed(0)) > IN_STEP_METRES * metre)) {
      since = Double.POSITIVE_INFINITY;
      return;
    }
    since = Math.min(since, outlook.start);
    double target = nearestPlace(lane, player, nearest.speed, guide.topSpeed(point));
    if (seeking && target != 0) {
      fence.clear();
      double sign = Math.signum(target);
      for (int k = 1; k <= outlook.steps; k++) {
        double seconds = k * outlook.dt;
        double shift =
            Math.min(Math.abs(target) + 0.5 * metre, SEEKING_SPEED_METRES * metre * seconds);
        road.line.moveTo(nearest.speed * seconds + sign * shift);
        fence.set(
            k, road.line.x, road.line.y, -sign * road.line.cos, -sign * road.line.sin, FIRMNESS);
      }
    }
  }

  /** From the rearmost on. None if the player is in that lane itself. */
  private List<InLane> inLane(
      Guide guide, Iterate point, Footprints player, Collection<RoadUser> near) {
    road.lay(guide, point);
    road.line.locate(player.x[0], player.y[0]);
    List<InLane> lane = new ArrayList<>();
    if (Math.abs(road.line.offset) < 1.5 * player.outline.halfWidth()) {
      return lane;
    }
    for (RoadUser user : near) {
      road.line.locate(user.x, user.y);
      if (!user.isWalker()
          && Math.abs(road.line.offset) < player.outline.halfWidth() + user.outline.halfWidth()
          && user.alignment(road.line.cos, road.line.sin) > 0.9) {
        lane.add(new InLane(road.line.station, user.outline.halfLength(), user.speed()));
      }
    }
    lane.sort(Comparator.comparingDouble(InLane::ahead));
    return lane;
  }

  /**
   * How far ahead, or if negative behind, the player would fit in. Ahead counts only if it wants to
   * be faster.
   */
  private double nearestPlace(List<InLane> lane, Footprints player, double speed, double wanted) {
    double metre = tracker.outlook.caution.metre();
    double half = player.outline.halfLength();
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i <= lane.size(); i++) {
      double from =
          i == 0
              ? Double.NEGATIVE_INFINITY
              : lane.get(i - 1).ahead + lane.get(i - 1).halfLength + half + LEAD_METRES * metre;
      double to =
          i == lane.size()
              ? Double.POSITIVE_INFINITY
              : lane.get(i).ahead
                  - lane.get(i).halfLength
                  - half
                  - SPARE_METRES * metre
                  - HEADWAY_SECONDS * speed;
      double place = Math.max(from, Math.min(to, 0));
      if (from < to && Math.abs(place) < Math.abs(best) && (place <= half || wanted > speed)) {
        best = place;
      }
    }
    return best;
  }
}

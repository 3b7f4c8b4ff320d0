package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Player;
import java.util.List;

/**
 * A player or a sighting at one moment.
 *
 * @param stale neither the update nor the plan said where it is, so this is where it last was
 */
record PlayerView(Player player, PlanRows rows, Pose pose, double speed, boolean stale) {
  boolean isStranger() {
    return player.hasStranger();
  }

  /** A stranger goes to its true pose, if the traffic has it. */
  PlayerView placedAmong(List<Vehicle> traffic) {
    return traffic.stream()
        .filter(one -> isStranger() && one.id().equals(player.getId()))
        .findFirst()
        .map(truth -> new PlayerView(player, rows, truth.pose(), speed, stale))
        .orElse(this);
  }

  /** Between the two outlines. */
  double gapTo(PlayerView other) {
    Body mine = Body.of(player);
    Body theirs = Body.of(other.player);
    return mine.distance(pose, theirs, other.pose) - mine.halfWidth() - theirs.halfWidth();
  }
}

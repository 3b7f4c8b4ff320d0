package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Body;
import dev.parley.v1.Player;

/**
 * A player or a sighting at one moment.
 *
 * @param stale neither the update nor the plan said where it is, so this is where it last was
 */
record PlayerView(Player player, PlanRows rows, Pose pose, double speed, boolean stale) {
  boolean isStranger() {
    return player.hasStranger();
  }

  /** Between the two outlines. */
  double gapTo(PlayerView other) {
    Body mine = Body.of(player);
    Body theirs = Body.of(other.player);
    return mine.distance(pose, theirs, other.pose) - mine.halfWidth() - theirs.halfWidth();
  }
}

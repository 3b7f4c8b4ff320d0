package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.v1.Player;

/**
 * A player at one moment.
 *
 * @param stale neither the update nor the plan said where it is, so this is where it last was
 */
record PlayerView(Player player, PlanRows rows, Pose pose, double speed, boolean stale) {}

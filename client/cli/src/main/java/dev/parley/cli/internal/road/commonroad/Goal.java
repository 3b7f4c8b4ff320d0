package dev.parley.cli.internal.road.commonroad;

import dev.parley.cli.internal.geometry.Interval;
import dev.parley.cli.internal.geometry.Region;
import java.util.List;
import java.util.Optional;

/**
 * Conditions that must hold together at one of the file's time steps.
 *
 * @param time in seconds
 * @param region where the ego's centre must be
 * @param lanelets those that make up the region, if it was given that way
 */
public record Goal(
    Interval time,
    Optional<Region> region,
    List<Long> lanelets,
    Optional<Interval> heading,
    Optional<Interval> speed) {

  public boolean isMetBy(State state) {
    return time.contains(state.time())
        && heading.map(range -> range.containsAngle(state.pose().heading())).orElse(true)
        && speed.map(range -> range.contains(state.speed())).orElse(true)
        && region.map(area -> area.contains(state.pose().position())).orElse(true);
  }
}

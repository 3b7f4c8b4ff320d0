package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.ReferenceLine;
import java.util.List;

/**
 * One way that a vehicle may go on along the lanes.
 *
 * @param lanelets their ids, from the one that it is in
 * @param turns the ids of those among them that it takes at a fork
 * @param line their centreline, from a little behind the vehicle
 */
public record LaneWay(List<Long> lanelets, List<Long> turns, ReferenceLine line) {}

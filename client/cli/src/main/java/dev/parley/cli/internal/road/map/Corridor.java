package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.ReferenceLine;

/** The edges of the road along a route, both in driving order. */
public record Corridor(ReferenceLine left, ReferenceLine right) {}

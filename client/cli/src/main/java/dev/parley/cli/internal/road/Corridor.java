package dev.parley.cli.internal.road;

import dev.parley.cli.internal.geometry.Polyline;

/** The edges of the road along a route, both in driving order. */
public record Corridor(Polyline left, Polyline right) {}

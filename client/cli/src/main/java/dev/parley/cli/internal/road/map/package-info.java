/** The lanelet graph, and routes through it. Not a supported API. */
@NullMarked
package dev.parley.cli.internal.road.map;

import org.jspecify.annotations.NullMarked;
